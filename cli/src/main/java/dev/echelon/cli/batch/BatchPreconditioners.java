package dev.echelon.cli.batch;

import static dev.echelon.support.Registry.entry;

import dev.echelon.batch.BatchPreconditioner;
import dev.echelon.support.Registry;
import java.util.List;

/** The preconditioners of a batch, by name. */
final class BatchPreconditioners {
  static final Registry<BatchPreconditioner> REGISTRY =
      new Registry<>(
          "batch preconditioner",
          List.of(
              entry("none", "No preconditioner", given -> BatchPreconditioner.NONE),
              entry("jacobi", "Each system's diagonal", given -> BatchPreconditioner.JACOBI),
              entry(
                  "ilu0",
                  "Each system's incomplete LU factors, on the shared pattern",
                  given -> BatchPreconditioner.ILU0)));

  private BatchPreconditioners() {}
}
