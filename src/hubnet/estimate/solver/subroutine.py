"""How the solver's inner functions are compiled."""

from numba import njit

# Without Numba's reference counts (_nrt) a row of a matrix costs nothing to pass, and the kernels
# cannot allocate. NaN keeps its meaning, so that a failed step is noticed.
subroutine = njit(
    _nrt=False,
    error_model="numpy",
    fastmath={"contract", "nsz"},
    no_cpython_wrapper=True,
    no_cfunc_wrapper=True,
)
