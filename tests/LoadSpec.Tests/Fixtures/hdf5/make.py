"""Writes the files beside it with h5py, in the oldest layout and in that of HDF5 1.10. Every value is a closed form of its row."""
import gzip
import os
import tempfile

import h5py
import numpy as np

HERE = os.path.dirname(os.path.abspath(__file__))


def wave(rows, column=0):
    return np.arange(rows) ** 2 % 11 - 5 + 20 * column


def small(f):
    f["time"] = np.arange(40) / 4
    f.create_dataset("x", data=wave(40).astype("f8"), chunks=(8,), compression="gzip", shuffle=True).attrs["units"] = "deg"
    f.create_dataset("y", data=wave(40).astype("i2"), chunks=(4,), maxshape=(None,))
    f["log"] = np.rec.fromarrays([np.arange(4.0), wave(4)], names="time,z")
    for i in range(9):
        f[f"a{i}"] = h5py.SoftLink("y")


def layouts(f):
    rows = 5000
    f["time"] = np.arange(rows) / 4
    for kind in "i1 <i2 >i2 >i4 >i8 <f2 >f4 >f8".split():
        f.create_dataset(f"type {kind}", data=wave(rows).astype(kind), chunks=(rows,), compression="gzip")
    f["plain"] = wave(rows).astype("i1")
    f.create_dataset("checked", data=wave(rows), chunks=(700,), compression="gzip", shuffle=True, fletcher32=True)
    f.create_dataset("growing", data=wave(rows).astype("i1"), chunks=(16,), maxshape=(None,))
    f.create_dataset("paged", data=wave(rows).astype("i1"), chunks=(4,))
    f.create_dataset("row", data=wave(rows)[None, :].astype("i1"), chunks=(1, 900))
    f["named type"] = np.dtype(">i2")
    f.create_dataset("typed", data=wave(rows), dtype=f["named type"])
    matrix = np.stack([wave(rows, k) for k in range(3)], axis=1).astype("i1")
    f["matrix"] = matrix
    for name, limits in dict(fixed=(rows, 9), tall=(None, 9), wide=(rows, None), free=(None, None)).items():
        f.create_dataset(name, data=matrix, chunks=(999, 2), maxshape=limits, compression="gzip")
    record = np.zeros(rows, [("note", "S3"), ("on", "?"), ("v", "i1", (2,)), ("imu", [("a", ">i2"), ("b", "f4")])])
    record["on"], record["imu"]["a"], record["imu"]["b"] = wave(rows) > 0, wave(rows), wave(rows, 1)
    f.create_dataset("record", data=record, chunks=(1100,), compression="gzip", shuffle=True)
    f.create_dataset("holed", (rows,), "f8", chunks=(1000,), compression="gzip")[:2000] = wave(2000)
    f.create_dataset("packed", data=wave(rows).astype("i1")).attrs.update(
        {"scale_factor": 0.5, "add_offset": 100.0, "_FillValue": np.int8(-5), "units": np.bytes_("Nm")}
        | {f"note {i}": i for i in range(40)})
    f.create_dataset("stepped", data=wave(40)).attrs.update(delta=500.0, start=2000.0, xunit="ms")
    f.create_dataset("spatial", data=wave(40)).attrs.update(delta=0.5, xunit="m")
    f["linked/time"], f["linked/x"] = h5py.SoftLink("/time"), h5py.SoftLink("/plain")
    for i in range(1500):
        f[f"many/channel {i}"] = f["plain"]


def refused(f):
    f["time"], f["x"] = np.arange(40) / 4, wave(40)
    f["link"] = h5py.ExternalLink("other.h5", "/x")
    f["through"] = h5py.SoftLink("/link/x")
    f["circle"] = h5py.SoftLink("/circle")
    f["loop/back"] = f["/"]
    f["lent/time"], f["lent/x"] = h5py.ExternalLink("other.h5", "/time"), wave(40)
    f.create_dataset("stored", (40,), "f8", external=[("other.h5", 0, 320)])
    virtual = h5py.VirtualLayout((40,), "f8")
    virtual[:] = h5py.VirtualSource("other.h5", "x", (40,))
    f.create_virtual_dataset("virtual", virtual)
    f.create_dataset("lzf", data=wave(40), compression="lzf")
    f.create_dataset("unwritten", (40,), "f8")
    f.create_dataset("vast", (1 << 40,), "f8", chunks=(8,), maxshape=(None,))[:8] = 1
    f.create_dataset("paged", (40, 1), "i1", chunks=(1, 1), maxshape=(None, 4000))[:1] = 1
    f["long"] = wave(40).astype("g")
    f["short"] = np.ones(40, "i1")
    f["short"].attrs["scale_factor"] = "ten"


for fill in small, layouts, refused:
    for age, version in ("old", "earliest"), ("new", "v110"):
        with tempfile.NamedTemporaryFile() as file:
            with h5py.File(file.name, "w", libver=(version, "v110")) as f:
                fill(f)
            with open(f"{HERE}/{fill.__name__}-{age}.h5.gz", "wb") as out:
                out.write(gzip.compress(file.read(), mtime=0))
