fn run(n) {
    if n < 2 { n } else { run(n - 1) + run(n - 2) }
}
