module example {
  requires dev.echelon.core;

  provides dev.echelon.kernels.spi.BackendProvider with
      example.CountingProvider;
}
