//! The flags of `convert` for a cut file.

use std::fs;
use std::process::Command;

use serde_json::Value;

#[test]
fn the_flags_combine_for_dxf_and_for_step() {
    let folder = tempfile::tempdir().unwrap();
    let run = |line: &str, status: i32| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_wiredraft"));
        let output = command.args(line.split(' ')).current_dir(folder.path()).output().unwrap();
        assert_eq!(output.status.code(), Some(status), "{output:?}");
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
    };
    let groups = "0 SECTION 2 ENTITIES 0 LINE 8 a 10 -20 20 0.004 11 20 21 0 \
        0 ELLIPSE 8 a 10 0 20 0 11 20 21 0 40 0.5 41 0 42 3.141592653589793 0 ENDSEC 0 EOF ";
    fs::write(folder.path().join("part.dxf"), groups.replace(' ', "\n")).unwrap();

    let flags = "--join 0.01 --arcs 0.001 --offset -1 --cut-layers a";
    run(&format!("convert part.dxf cut.dxf {flags} --dxf-version R12"), 0);
    run(&format!("convert part.dxf cut.stp {flags}"), 0);
    assert!(fs::read_to_string(folder.path().join("cut.dxf")).unwrap().contains("AC1009"));
    for name in ["cut.dxf", "cut.stp"] {
        let info: Value = serde_json::from_str(&run(&format!("info {name} --json"), 0)).unwrap();
        let model = &info["models"][0];
        let [bottom, top] = [1, 3].map(|at| model["bounds"][at].as_f64().unwrap());
        assert!(
            model["curves"] == 1 && (bottom - 1.0).abs() < 1e-9 && (top - 9.0).abs() <= 0.001,
            "{model}"
        );
    }
    assert!(run("convert part.dxf cut.stp --dxf-version 2000", 2).contains("needs a .dxf output"));
    assert!(run("convert part.dxf cut.dxf --arcs 0", 2).contains("greater than zero"));
}
