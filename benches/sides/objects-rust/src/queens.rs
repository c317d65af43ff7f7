//! Solves the problem of the eight queens several times, and sums the solutions, each read as a number.

struct Board {
    free_rows: Vec<bool>,
    free_sums: Vec<bool>,
    free_differences: Vec<bool>,
    columns: Vec<i64>,
}

impl Board {
    fn new() -> Self {
        Self {
            free_rows: vec![true; 8],
            free_sums: vec![true; 16],
            free_differences: vec![true; 16],
            columns: vec![-1; 8],
        }
    }

    fn is_free(&self, row: usize, column: usize) -> bool {
        self.free_rows[row] && self.free_sums[column + row] && self.free_differences[column + 7 - row]
    }

    fn set_free(&mut self, row: usize, column: usize, free: bool) {
        self.free_rows[row] = free;
        self.free_sums[column + row] = free;
        self.free_differences[column + 7 - row] = free;
    }

    fn place(&mut self, column: usize) -> bool {
        for row in 0..8 {
            if self.is_free(row, column) {
                self.columns[row] = column as i64;
                self.set_free(row, column, false);
                if column == 7 || self.place(column + 1) {
                    return true;
                }
                self.set_free(row, column, true);
            }
        }
        false
    }
}

pub fn run(times: i64) -> i64 {
    let mut total = 0;
    for _ in 0..times {
        let mut board = Board::new();
        assert!(board.place(0));
        total += board.columns.iter().fold(0, |number, digit| number * 10 + digit);
    }
    total
}
