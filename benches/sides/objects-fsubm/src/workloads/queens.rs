//! Solves the problem of the eight queens several times, and sums the solutions, each read as a number.

program! {
    objects {
        Board { free_rows: Array<Bool>, free_sums: Array<Bool>, free_differences: Array<Bool>, columns: Array<Int> }
    }

    fn is_free(board: readonly Board, row: Int, column: Int) -> Bool {
        board.free_rows[row] && board.free_sums[column + row] && board.free_differences[column + 7 - row]
    }

    fn set_free(board: Board, row: Int, column: Int, free: Bool) {
        board.free_rows[row] = free;
        board.free_sums[column + row] = free;
        board.free_differences[column + 7 - row] = free;
    }

    fn place(board: Board, column: Int) -> Bool {
        for row in 0..8 {
            if is_free(board, row, column) {
                board.columns[row] = column;
                set_free(board, row, column, false);
                if column == 7 || place(board, column + 1) { return true; }
                set_free(board, row, column, true);
            }
        }
        false
    }

    pub fn run(times: Int) -> Int {
        let mut total = 0;
        for _ in 0..times {
            let board =
                Board { free_rows: [true; 8], free_sums: [true; 16], free_differences: [true; 16], columns: [-1; 8] };
            assert!(place(board, 0));
            total += board.columns.fold(0, |number, digit| number * 10 + digit);
        }
        total
    }
}
