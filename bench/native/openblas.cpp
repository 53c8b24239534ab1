// The dense peers. Each run factors a copy, as it must to keep the matrix, in a workspace that is
// allocated beforehand. A setting that names a solver, such as dgesv, also solves within the run.
#include "openblas.h"

#include <memory>

// Fortran takes every argument by reference.
using Int = const int &;
using Real = const double &;
using Flag = const char *;
extern "C" {
void dgemm_(Flag, Flag, Int, Int, Int, Real, double *, Int, double *, Int, Real, double *, Int);
void dgemv_(Flag, Int, Int, Real, double *, Int, double *, Int, Real, double *, Int);
void dgesv_(Int, Int, double *, Int, int *, double *, Int, int &);
void dposv_(Flag, Int, Int, double *, Int, double *, Int, int &);
void dgels_(Flag, Int, Int, Int, double *, Int, double *, Int, double *, Int, int &);
void dgetrf_(Int, Int, double *, Int, int *, int &);
void dgetrs_(Flag, Int, Int, double *, Int, int *, double *, Int, int &);
void dpotrf_(Flag, Int, double *, Int, int &);
void dpotrs_(Flag, Int, Int, double *, Int, double *, Int, int &);
void dsytrf_(Flag, Int, double *, Int, int *, double *, Int, int &);
void dsytrs_(Flag, Int, Int, double *, Int, int *, double *, Int, int &);
void dtrtri_(Flag, Flag, Int, double *, Int, int &);
void dtrtrs_(Flag, Flag, Flag, Int, Int, double *, Int, double *, Int, int &);
void dgeqrf_(Int, Int, double *, Int, double *, double *, Int, int &);
void dgeqrt_(Int, Int, Int, double *, Int, double *, Int, double *, int &);
void dgemqrt_(Flag, Flag, Int, Int, Int, Int, double *, Int, double *, Int, double *, Int, double *,
              int &);
void dormqr_(Flag, Flag, Int, Int, Int, double *, Int, double *, double *, Int, double *, Int,
             int &);
}

constexpr int BLOCK = 128;

struct Workspace {
  explicit Workspace(const Operands &in)
      : m(in.rows), n(in.cols), f(size_t(m) * n), work(2 * BLOCK * m), t(BLOCK * n), tau(n),
        pivots(n) {}

  void check() const {
    if (info != 0) throw std::runtime_error("LAPACK gave info = " + std::to_string(info));
  }

  const int m, n;
  Vector f, work, t, tau;
  std::vector<int> pivots;
  int info = 0;
};

// dgeqrt, with its recursive panels, stores the same reflectors as dgeqrf.
static void factorQr(const std::string &setting, Workspace &w) {
  if (setting == "dgeqrf") {
    dgeqrf_(w.m, w.n, w.f.data(), w.m, w.tau.data(), w.work.data(), w.work.size(), w.info);
    return;
  }
  const int block = std::min(BLOCK, w.n);
  dgeqrt_(w.m, w.n, block, w.f.data(), w.m, w.t.data(), block, w.work.data(), w.info);
  for (int j = 0; j < w.n; j++) w.tau[j] = w.t[j * block + j % block];
}

static void compute(const std::string &job, const std::string &setting, Vector &a, Workspace &w) {
  const int n = w.n;
  double *f = w.f.data();
  if (job == "GEMM") {
    dgemm_("N", "N", n, n, n, 1, a.data(), n, a.data() + w.f.size(), n, 0, f, n);
    return;
  }
  w.f = a;
  if (job == "LU") {
    dgetrf_(n, n, f, n, w.pivots.data(), w.info);
  } else if (job == "CHOLESKY") {
    dpotrf_("L", n, f, n, w.info);
  } else if (job == "BUNCH_KAUFMAN") {
    dsytrf_("L", n, f, n, w.pivots.data(), w.work.data(), w.work.size(), w.info);
  } else if (job == "TRIANGULAR_INVERSE") {
    dtrtri_("L", "N", n, f, n, w.info);
  } else {
    require(job == "QR", "no job " + job);
    factorQr(setting, w);
  }
  w.check();
}

static Vector apply(const std::string &job, Vector &b, Workspace &w) {
  const int m = w.m, n = w.n;
  double *f = w.f.data();
  Vector x = b;
  if (job == "LU") {
    dgetrs_("N", n, 1, f, n, w.pivots.data(), x.data(), n, w.info);
  } else if (job == "CHOLESKY") {
    dpotrs_("L", n, 1, f, n, x.data(), n, w.info);
  } else if (job == "BUNCH_KAUFMAN") {
    dsytrs_("L", n, 1, f, n, w.pivots.data(), x.data(), n, w.info);
  } else if (job == "QR") {
    dormqr_("L", "T", m, 1, n, f, m, w.tau.data(), x.data(), m, w.work.data(), m, w.info);
    dtrtrs_("U", "N", "N", n, 1, f, m, x.data(), m, w.info);
    x.resize(n);
  } else {
    dgemv_("N", n, n, 1, f, n, b.data(), 1, 0, x.data(), 1);
  }
  w.check();
  return x;
}

static bool namesSolver(const std::string &setting) {
  return setting == "dgesv" || setting == "dgetrf+dgetrs" || setting == "dposv" ||
         setting == "dgels" || setting == "dgeqrt+dgemqrt";
}

static Vector solve(const std::string &solver, const Operands &in, Workspace &w) {
  const int m = w.m, n = w.n;
  w.f = in.a;
  double *f = w.f.data();
  Vector x = in.b;
  if (solver == "dgesv") {
    dgesv_(n, 1, f, n, w.pivots.data(), x.data(), n, w.info);
  } else if (solver == "dgetrf+dgetrs") {
    // With one right-hand side, dgesv gains nothing from a second thread, and dgetrf does.
    dgetrf_(n, n, f, n, w.pivots.data(), w.info);
    w.check();
    dgetrs_("N", n, 1, f, n, w.pivots.data(), x.data(), n, w.info);
  } else if (solver == "dposv") {
    dposv_("L", n, 1, f, n, x.data(), n, w.info);
  } else if (solver == "dgels") {
    dgels_("N", m, n, 1, f, m, x.data(), m, w.work.data(), w.work.size(), w.info);
  } else {
    const int block = std::min(BLOCK, n);
    factorQr("dgeqrt", w);
    w.check();
    dgemqrt_("L", "T", m, 1, n, block, f, m, w.t.data(), block, x.data(), m, w.work.data(), w.info);
    w.check();
    dtrtrs_("U", "N", "N", n, 1, f, m, x.data(), m, w.info);
  }
  w.check();
  x.resize(n);
  return x;
}

// The matrices arrive by rows. They are turned beforehand, so that the loop has only to copy them.
static Task loopOverDgesv(Operands &in, std::shared_ptr<Workspace> w) {
  const size_t n = in.rows;
  for (double *a = in.a.data(); a < in.a.data() + in.a.size(); a += n * n) {
    for (size_t i = 0; i < n; i++) {
      for (size_t j = 0; j < i; j++) std::swap(a[i * n + j], a[j * n + i]);
    }
  }
  const auto x = std::make_shared<Vector>(in.b.size());
  const auto run = [&in, w, x, n](const std::string &) {
    *x = in.b;
    for (int s = 0; s < in.systems; s++) {
      std::memcpy(w->f.data(), &in.a[s * n * n], n * n * sizeof(double));
      dgesv_(w->n, 1, w->f.data(), w->n, w->pivots.data(), &(*x)[s * n], w->n, w->info);
      w->check();
    }
  };
  return {run, [x](long &) { return *x; }};
}

static Task prepare(const std::string &job, Operands &in) {
  const auto w = std::make_shared<Workspace>(in);
  if (job == "BATCH_LU") return loopOverDgesv(in, w);
  // The answer of the latest run, if that run solved.
  const auto x = std::make_shared<Vector>();
  const auto run = [job, &in, w, x](const std::string &setting) {
    if (namesSolver(setting)) {
      *x = solve(setting, in, *w);
    } else {
      x->clear();
      compute(job, setting, in.a, *w);
    }
  };
  return {run, [job, &in, w, x](long &) { return x->empty() ? apply(job, in.b, *w) : *x; }};
}

static std::string about() { return aboutOpenBlas(); }

int main() { return serve(); }
