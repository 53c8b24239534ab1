package dev.echelon.cli.check;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.BlockProduct;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.ProductLists;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.Summation;
import dev.echelon.kernels.TriangularProduct;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The kernels on lists of products, with items smaller and larger than a GPU's tile. */
final class ProductListChecks {
  private ProductListChecks() {}

  static List<Block> outputs(CheckOperands on) {
    ProductLists lists = on.scope.backend().productLists();
    Block a = on.dominant(40);
    Block b = on.random(40, 35);
    List<Block> results = new ArrayList<>();
    for (Summation summation : Summation.values()) {
      Block large = on.random(40, 35);
      Block small = on.random(3, 1);
      Operand rows = a.columnRange(0, 3).transposed();
      lists.gemm(
          2,
          List.of(BlockProduct.of(a, b, large), BlockProduct.of(rows, b.column(0), small)),
          -1,
          summation);
      List<TriangularProduct> triangles =
          List.of(
              TriangularProduct.of(Side.RIGHT, a.upper().diagonalBlock(0, 35), large),
              TriangularProduct.of(Side.LEFT, a.unitLower().diagonalBlock(0, 3), small));
      if (summation == Summation.STANDARD) {
        lists.trsm(3, List.of(TriangularProduct.of(Side.LEFT, a.lower(), large), triangles.get(1)));
      }
      lists.trmm(-1, triangles, summation);
      Collections.addAll(results, large, small);
    }
    return results;
  }
}
