//! The criterion suite. With `--features peers` the other libraries are measured beside us.

use std::time::Duration;

use criterion::{Criterion, Throughput};
use wiredraft_benches::workloads;

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    for workload in workloads() {
        let mut group = criterion.benchmark_group(workload.id);
        group.throughput(Throughput::Elements(workload.items() as u64));
        let mut ours = workload.ours();
        group.bench_function(ours.name, |bencher| bencher.iter(|| ours.run()));
        for (number, peer) in workload.peers().iter_mut().enumerate() {
            // A peer may enter through several of its APIs.
            let name = format!("peer {} ({})", number + 1, peer.name);
            group.bench_function(name, |bencher| bencher.iter(|| peer.run()));
        }
        group.finish();
    }
    criterion.final_summary();
}
