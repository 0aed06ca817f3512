//! The workloads of the benchmarks, each with wiredraft and its peers as contenders.

// `data`, `kinds` and `regions` are the inputs, and a `task` says what to do with them. `ours` and `peers` make
// a `contender` for a task, and `workload` lists the tasks.
mod contender;
mod data;
mod kinds;
mod ours;
#[cfg(feature = "peers")]
mod peers;
mod regions;
mod step_file;
mod task;
mod workload;

pub use contender::Contender;
pub use step_file::wireframe_file;
pub use workload::{Workload, workloads};
