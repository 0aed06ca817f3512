//! The workloads of the benchmarks, each with wiredraft and its peers as contenders.

mod contender;
mod data;
mod kinds;
mod ours;
#[cfg(feature = "peers")]
mod peers;
mod step_file;
mod workload;

pub use contender::Contender;
pub use step_file::wireframe_file;
pub use workload::{Workload, workloads};
