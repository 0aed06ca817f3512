//! Past each limit the command names it, and needs less than 2 GiB to do so.

#![cfg(target_os = "linux")]

use std::process::Command;

/// The exit status and the messages of a shell line, in which `wiredraft` is ours and the file `in` holds `text`.
fn capped(text: &str, line: &str) -> (Option<i32>, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("in"), text).unwrap();
    let script = format!("ulimit -v 2097152; {}", line.replace("wiredraft", "\"$0\""));
    let output = Command::new("sh")
        .args(["-c", &script, env!("CARGO_BIN_EXE_wiredraft")])
        .current_dir(&folder)
        .output()
        .unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

/// With tags written as `code=value` between bars.
fn dxf(tables: &str, blocks: &str, entities: &str) -> String {
    let sections = [("TABLES", tables), ("BLOCKS", blocks), ("ENTITIES", entities)]
        .map(|(name, tags)| format!("0=SECTION|2={name}|{tags}0=ENDSEC|"));
    (sections.concat() + "0=EOF|").replace(['=', '|'], "\n")
}

const LINE: &str = "0=LINE|10=0|20=0|11=1000|21=1|";
const RENDER: &str = "wiredraft render in -o out.svg";

#[track_caller]
fn assert_refused(text: &str, line: &str, cause: &str) {
    let (status, messages) = capped(text, line);
    assert!(status == Some(2) && messages.contains(cause), "{status:?} {messages}");
}

#[test]
fn the_size_of_a_file() {
    assert_refused("", "wiredraft info /dev/zero", "more than the limit of 1000 MB");
    assert_refused("", "wiredraft info - < /dev/zero", "more than the limit of 1000 MB");
}

#[test]
fn nesting_and_degree() {
    let blocks: String = (0..5000)
        .map(|level| format!("0=BLOCK|2=B{level}|{LINE}0=INSERT|2=B{}|0=ENDBLK|", level + 1))
        .collect();
    assert_refused(&dxf("", &blocks, "0=INSERT|2=B0|"), RENDER, "nested more than 64 deep");
    let lists = format!(
        "ISO-10303-21;HEADER;ENDSEC;DATA;#1=A({});ENDSEC;END-ISO-10303-21;",
        "(".repeat(1_000_000)
    );
    assert_refused(&lists, RENDER, "64");
    let points: String = (0..=100).map(|x| format!("10={x}|20={}|", x % 2)).collect();
    let spline = format!(
        "0=SPLINE|71=100|72=202|73=101|{}{}{points}",
        "40=0|".repeat(101),
        "40=1|".repeat(101)
    );
    assert_refused(&dxf("", "", &spline), RENDER, "64");
}

#[test]
fn blocks_of_every_kind_of_content() {
    for content in
        [LINE, "0=TEXT|10=0|20=0|40=1|1=A|", "0=DIMENSION|70=0|10=1|20=1|13=0|23=0|14=1|24=0|"]
    {
        let file = dxf(
            "",
            &format!("0=BLOCK|2=B|{content}0=ENDBLK|"),
            "0=INSERT|2=B|70=2000|71=2000|44=2|45=2|",
        );
        assert_refused(&file, RENDER, "expands to more than the limit of 16777216");
    }
}

#[test]
fn mapped_items() {
    let level = |name: usize| {
        let items: Vec<String> = (name + 2..name + 12).map(|item| format!("#{item}")).collect();
        let mapped: String =
            items.iter().map(|item| format!("{item}=MAPPED_ITEM('',#{},#3);", name + 1)).collect();
        format!(
            "#{}=REPRESENTATION_MAP(#3,#{});{mapped}#{name}=GEOMETRICALLY_BOUNDED_2D_WIREFRAME_REPRESENTATION('',({}),#1);\n",
            name + 1,
            name - 100,
            items.join(",")
        )
    };
    let file = format!(
        "ISO-10303-21;HEADER;ENDSEC;DATA;#1=GEOMETRIC_REPRESENTATION_CONTEXT('','',2);#2=CARTESIAN_POINT('',(0.,0.));
#3=AXIS2_PLACEMENT_2D('',#2,$);#4=CIRCLE('',#3,2.);#5=GEOMETRIC_CURVE_SET('',(#4));
#100=GEOMETRICALLY_BOUNDED_2D_WIREFRAME_REPRESENTATION('',(#5),#1);{}ENDSEC;END-ISO-10303-21;",
        (2..30).map(|step| level(100 * step)).collect::<String>()
    );
    assert_refused(&file, RENDER, "too-complex");
}

#[test]
fn pixels() {
    assert_refused(
        &dxf("", "", "0=CIRCLE|40=50|"),
        "wiredraft render in -o out.png --width 100000",
        "limit of 134217728 pixels",
    );
}

/// No picture is made of `text` unless its layer `DENSE` is hidden, but it converts whole to the formats `kept`.
#[track_caller]
fn assert_not_drawn(text: &str, cause: &str, kept: &[&str]) {
    for format in ["svg", "pdf", "png"] {
        let render = format!("wiredraft render in -o out.{format}");
        assert_refused(text, &render, cause);
    }
    assert_refused(text, RENDER, "layer \"DENSE\"");
    assert_eq!(capped(text, &format!("{RENDER} --hide-layers DENSE")), (Some(0), String::new()));
    for format in kept {
        let convert = format!("wiredraft convert in out.{format}");
        assert_eq!(capped(text, &convert), (Some(0), String::new()));
        assert_refused(text, &format!("{convert} && wiredraft render out.{format} -o -"), cause);
    }
}

#[test]
fn hatch_lines() {
    let square =
        "91=1|92=2|72=0|73=1|93=4|10=0|20=0|10=3000|20=0|10=3000|20=3000|10=0|20=3000|97=0|";
    let hatch = format!(
        "0=HATCH|8=DENSE|2=X|70=0|{square}75=0|76=1|52=0|41=1|77=0|78=1|53=0|43=0|44=0|45=0|46=2|79=2|49=1|49=-1|"
    );
    let (file, cause) = (dxf("", "", &format!("{LINE}{hatch}")), "limit of 2097152 hatch lines");
    assert_not_drawn(&file, cause, &["dxf"]);
    assert_refused(&file, "wiredraft convert in out.stp", cause);
}

#[test]
fn dashes() {
    let coil = |dash: f64| {
        // Gentle bends, so that one pattern runs through all the turns of a coil.
        let turns: String = (0..32_000)
            .map(|step| (f64::from(step) / 8.0).sin_cos())
            .map(|(sin, cos)| format!("10={}|20={}|", 100.0 * cos, 100.0 * sin))
            .collect();
        dxf(
            &format!("0=TABLE|2=LTYPE|0=LTYPE|2=D|73=2|49={dash}|49=-{dash}|0=ENDTAB|"),
            "",
            &format!("{LINE}0=LWPOLYLINE|8=DENSE|6=D|90=32000|{turns}"),
        )
    };
    assert_not_drawn(&coil(1.0), "limit of 100000 times", &["stp", "dxf"]);
    // Dashes that merge are an unbroken line, however many they are.
    assert_eq!(capped(&coil(1e-9), RENDER), (Some(0), String::new()));
}

#[test]
fn a_write_that_is_killed_leaves_the_old_file() {
    let many = dxf("", "", &"0=CIRCLE|40=50|".repeat(2000));
    let line = "echo old > out.svg; (ulimit -f 1; wiredraft render in -o out.svg) && exit 9; grep -qx old out.svg";
    assert_eq!(capped(&many, line).0, Some(0));
}
