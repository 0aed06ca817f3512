//! Wiredraft against the fastest peer, interleaved so that both meet the same machine.
//!
//! Prints a line for each workload: its id, our time, the fastest peer's time, that peer's name and
//! the ratio. Times are the least of all rounds, in nanoseconds an item. Arguments pick workloads.
//! A wrapper is held against its own basis instead of a peer, and a large job against ten small ones.

use std::process::ExitCode;
use std::time::{Duration, Instant};

use wiredraft_benches::{Contender, workloads};

const TIME_A_WORKLOAD: Duration = Duration::from_millis(1000);
const SECONDS_A_TURN: f64 = 5e-4;

fn main() -> ExitCode {
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    for workload in workloads() {
        if !wanted.is_empty() && !wanted.iter().any(|id| id == workload.id) {
            continue;
        }
        let (mut ours, mut rivals) = (workload.ours(), workload.peers());
        if let Some(peer) = dissenter(&mut ours, &mut rivals, workload.agreement()) {
            eprintln!("{}: {peer} gives other answers than we do", workload.id);
            return ExitCode::FAILURE;
        }
        rivals.extend(workload.basis());
        if rivals.is_empty() {
            continue;
        }
        let seconds = race([&mut ours].into_iter().chain(&mut rivals).collect());
        let times: Vec<f64> =
            seconds.iter().map(|run| run * 1e9 / workload.items() as f64).collect();
        if let Some((theirs, rival)) =
            times[1..].iter().zip(&rivals).min_by(|a, b| a.0.total_cmp(b.0))
        {
            println!(
                "{}\t{:.3}\t{theirs:.3}\t{}\t{:.2}",
                workload.id,
                times[0],
                rival.name,
                theirs / times[0]
            );
        }
    }
    ExitCode::SUCCESS
}

fn dissenter(
    ours: &mut Contender,
    peers: &mut [Contender],
    agreement: f64,
) -> Option<&'static str> {
    ours.run();
    let ours = ours.answer();
    peers.iter_mut().find_map(|peer| {
        peer.run();
        let theirs = peer.answer();
        let close = |(a, b): (&f64, &f64)| (a - b).abs() <= agreement * a.abs().max(1.0);
        (ours.len() != theirs.len() || !ours.iter().zip(&theirs).all(close)).then_some(peer.name)
    })
}

/// Each one's least time for a run, in seconds.
fn race(mut contenders: Vec<&mut Contender>) -> Vec<f64> {
    let mut best: Vec<f64> = contenders.iter_mut().map(|contender| contender.time(1)).collect();
    let start = Instant::now();
    while start.elapsed() < TIME_A_WORKLOAD {
        for (contender, best) in contenders.iter_mut().zip(&mut best) {
            *best = best.min(contender.time((SECONDS_A_TURN / *best).ceil() as u32));
        }
    }
    best
}
