//! Wiredraft against the fastest peer, interleaved so that both meet the same machine.
//!
//! Prints a line for each workload: its id, our time, the fastest peer's time, that peer's name and
//! the ratio. Times are the least of all rounds, in nanoseconds an item. Arguments pick workloads.

use std::process::ExitCode;
use std::time::{Duration, Instant};

use wiredraft_benches::{Contender, Workload, workloads};

const TIME_A_WORKLOAD: Duration = Duration::from_millis(1000);
const SECONDS_A_TURN: f64 = 5e-4;

fn main() -> ExitCode {
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    for mut workload in workloads() {
        if !wanted.is_empty() && !wanted.iter().any(|id| id == workload.id) {
            continue;
        }
        if let Some(peer) = dissenter(&mut workload) {
            eprintln!("{}: {peer} gives other answers than we do", workload.id);
            return ExitCode::FAILURE;
        }
        let times = race(&mut workload);
        let peers = times[1..].iter().zip(&workload.peers);
        if let Some((theirs, peer)) = peers.min_by(|a, b| a.0.total_cmp(b.0)) {
            println!(
                "{}\t{:.3}\t{theirs:.3}\t{}\t{:.2}",
                workload.id,
                times[0],
                peer.name,
                theirs / times[0]
            );
        }
    }
    ExitCode::SUCCESS
}

fn dissenter(workload: &mut Workload) -> Option<&'static str> {
    workload.ours.run();
    let ours = workload.ours.answer();
    workload.peers.iter_mut().find_map(|peer| {
        peer.run();
        let theirs = peer.answer();
        let close = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-9 * a.abs().max(1.0);
        (ours.len() != theirs.len() || !ours.iter().zip(&theirs).all(close)).then_some(peer.name)
    })
}

/// Our time, then each peer's.
fn race(workload: &mut Workload) -> Vec<f64> {
    let mut contenders: Vec<&mut Contender> =
        [&mut workload.ours].into_iter().chain(&mut workload.peers).collect();
    let mut best: Vec<f64> = contenders.iter_mut().map(|contender| contender.time(1)).collect();
    let start = Instant::now();
    while start.elapsed() < TIME_A_WORKLOAD {
        for (contender, best) in contenders.iter_mut().zip(&mut best) {
            *best = best.min(contender.time((SECONDS_A_TURN / *best).ceil() as u32));
        }
    }
    best.iter().map(|seconds| seconds * 1e9 / workload.items as f64).collect()
}
