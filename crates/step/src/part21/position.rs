//! From a byte offset to its line and column, in constant time even for a file of one line.

const BLOCK: usize = 512;

/// The line and column at the start of each block of the source.
pub(super) struct Positions(Vec<(u32, u32)>);

impl Positions {
    pub(super) fn new(source: &[u8]) -> Self {
        let mut starts = vec![(1, 1)];
        for block in 0..source.len() / BLOCK {
            starts.push(advance(starts[block], source, block * BLOCK, (block + 1) * BLOCK));
        }
        Self(starts)
    }

    pub(super) fn at(&self, source: &[u8], offset: usize) -> (usize, usize) {
        let block = offset / BLOCK;
        let (line, column) = advance(self.0[block], source, block * BLOCK, offset);
        (line as usize, column as usize)
    }
}

/// A line ends in LF, CR LF or a lone CR.
fn advance(
    (mut line, mut column): (u32, u32),
    source: &[u8],
    from: usize,
    to: usize,
) -> (u32, u32) {
    let mut line_start = from;
    for at in memchr::memchr2_iter(b'\n', b'\r', &source[from..to]).map(|at| from + at) {
        if !source[at..].starts_with(b"\r\n") {
            (line, column, line_start) = (line + 1, 1, at + 1);
        }
    }
    let continues_character = |byte: u8| byte & 0xC0 == 0x80;
    let characters = source[line_start..to].iter().filter(|&&byte| !continues_character(byte));
    (line, column + characters.count() as u32)
}
