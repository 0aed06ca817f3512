//! A wireframe of 10 MB and one of 100 MB to SVG, each in a process of its own.
//!
//! Prints a line for each: the size, the least of three times, and the peak memory over the size. That last
//! figure needs Linux.

use std::error::Error;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    if let Some(path) = env::args().nth(2).filter(|_| env::args().any(|word| word == "--render")) {
        wiredraft::save(&wiredraft::open(&path)?.document, format!("{path}.svg"))?;
        let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
        let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
        print!("{}", peak.map_or("NaN", str::trim));
        return Ok(());
    }
    let folder = tempfile::tempdir()?;
    for megabytes in [10, 100] {
        let path = folder.path().join("wireframe.stp");
        fs::write(&path, wiredraft_benches::wireframe_file(megabytes * 1_000_000))?;
        let (mut seconds, mut peak) = (f64::INFINITY, 0.0);
        for _ in 0..3 {
            let start = Instant::now();
            let output = Command::new(env::current_exe()?).arg("--render").arg(&path).output()?;
            seconds = seconds.min(start.elapsed().as_secs_f64());
            peak = 1024.0 * String::from_utf8(output.stdout)?.parse::<f64>()?;
        }
        println!("{megabytes} MB\t{seconds:.2} s\t{:.2}", peak / fs::metadata(&path)?.len() as f64);
    }
    Ok(())
}
