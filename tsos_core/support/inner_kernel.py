"""A decorator for the small kernels that other kernels call in their loops."""

from collections.abc import Callable
from typing import Any, TypeVar

from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])


def inner_kernel(function: Function) -> Function:
    """It is compiled into its callers, and is plain Python anywhere else.

    It may allocate nothing, and in return numba counts no references to its arrays. With a tuple
    of several arrays, that counting would take longer than the work of a call.
    """
    return register_jitable(_nrt=False, error_model="numpy", no_cfunc_wrapper=True)(function)
