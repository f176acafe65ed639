"""Usage: petsc_solve.py FOLDER

Serves the requests that appear in FOLDER, until that is removed or the input
is closed. Request N is the file request-N, with the words

    SLOT MATRIX COUNT DIRECTION

The file system.bin then holds COUNT right-hand sides in PETSc's binary format.
A matrix comes before them if MATRIX is "symmetric" or "general", and replaces
the one in SLOT; "kept" means that one. DIRECTION is "plain" or "transposed".
The solutions go to solutions.bin. The file reply-N appears last, and holds
"done", or "diverged" or "error" with PETSc's reason.

The variable PETSC_OPTIONS overrides the choice of method.
"""

import os
import sys
import threading
import time

import petsc4py

petsc4py.init(sys.argv[:1])
from petsc4py import PETSc  # noqa: E402

FOLDER = sys.argv[1]
RANK = PETSc.COMM_WORLD.getRank()


def path(name):
    return os.path.join(FOLDER, name)


def make_solver(source, symmetric):
    matrix = PETSc.Mat().create()
    matrix.setType("aij")
    matrix.load(source)
    matrix.setOption(PETSc.Mat.Option.SYMMETRIC, symmetric)
    solver = PETSc.KSP().create()
    solver.setOperators(matrix)
    solver.setTolerances(rtol=1e-14, atol=0, max_it=50000)
    if PETSc.Sys.hasExternalPackage("mumps"):
        # Delayed pivots of a saddle point need more room than MUMPS reserves.
        if not PETSc.Options().hasName("mat_mumps_icntl_14"):
            PETSc.Options().setValue("mat_mumps_icntl_14", 100)
        solver.setType("preonly")
        solver.getPC().setType("cholesky" if symmetric else "lu")
        solver.getPC().setFactorSolverType("mumps")
    else:
        solver.setType("cg" if symmetric else "gmres")
        solver.getPC().setType("sor" if symmetric else "bjacobi")
    solver.setFromOptions()
    return solver


def reason_name(code):
    names = vars(PETSc.KSP.ConvergedReason)
    return next((name for name, value in names.items() if value == code), str(code))


def serve(solvers, slot, matrix, count, direction):
    source = PETSc.Viewer().createBinary(path("system.bin"), "r")
    if matrix != "kept":
        if slot in solvers:
            solvers.pop(slot).destroy()
        solvers[slot] = make_solver(source, matrix == "symmetric")
    solver = solvers[slot]
    target = PETSc.Viewer().createBinary(path("solutions.bin"), "w")
    x, b = solver.getOperators()[0].createVecs()
    outcome = "done"
    for _ in range(int(count)):
        b.load(source)
        (solver.solveTranspose if direction == "transposed" else solver.solve)(b, x)
        if solver.getConvergedReason() < 0:
            outcome = "diverged " + reason_name(solver.getConvergedReason())
            break
        x.view(target)
    for used in (source, target, x, b):
        used.destroy()
    return outcome


def await_request(name):
    """Ranks poll the folder, because waiting in MPI would keep their cores busy."""
    start = time.monotonic()
    while name not in os.listdir(FOLDER):
        time.sleep(min(0.05, 0.0005 + (time.monotonic() - start) / 20))
    with open(path(name)) as request:
        return request.read().split()


def reply(name, text):
    draft = path(f"draft-{RANK}")
    with open(draft, "w", encoding="utf-8") as file:
        file.write(text)
    os.replace(draft, path(name))


def leave_with_caller():
    sys.stdin.read()
    os._exit(0)


def main():
    if RANK == 0:
        threading.Thread(target=leave_with_caller, daemon=True).start()
    solvers = {}
    number = 0
    while True:
        number += 1
        words = await_request(f"request-{number}")
        try:
            outcome = serve(solvers, *words)
        except PETSc.Error as error:
            reply(f"reply-{number}", f"error {error}")
            continue
        PETSc.COMM_WORLD.barrier()
        if RANK == 0:
            reply(f"reply-{number}", outcome)


try:
    main()
except FileNotFoundError:
    os._exit(0)
