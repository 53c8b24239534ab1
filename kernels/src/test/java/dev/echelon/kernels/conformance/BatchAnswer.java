package dev.echelon.kernels.conformance;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.batched.BatchMethod;
import dev.echelon.kernels.batched.BatchReport;

/** What a batched solve wrote. */
record BatchAnswer(Table x, Table report) {
  static BatchAnswer of(Workbench bench, BatchMethod method, Table a, Table b, int rightHandSides) {
    Block x = bench.output(b.rows, b.cols);
    Block report = bench.output(BatchReport.rows(rightHandSides), b.cols);
    bench.backend.batched().solve(method, bench.place(a), bench.place(b), x, report);
    return new BatchAnswer(bench.fetch(x), bench.fetch(report));
  }

  int outcome(int system) {
    return (int) report.get(BatchReport.OUTCOME, system);
  }

  int steps(int system) {
    return (int) report.get(BatchReport.STEPS, system);
  }
}
