"""libvariate through ctypes, and the daemon's routes through `variated get`.

    sampler = Sampler("dist=gamma&shape=2")       # or Sampler(dist="gamma", shape=2)
    run = sampler.sample(1000, seed=1)            # run.samples, run.proposed, run.accepted
    sampler.cdf([1, 2]); sampler.info.expected_rate; sampler.options

A query here is split at `&` and `=` and is not decoded. A refusal raises Refusal.
VARIATE_BUILD names the build folder.
"""

import ctypes as c
import json
import os
import subprocess
import time
from pathlib import Path
from types import SimpleNamespace

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / os.environ.get("VARIATE_BUILD", "build")
lib = c.CDLL(str(BUILD / "libvariate.so"))

TEXT, SIZE, U64, REAL, POINTER = c.c_char_p, c.c_size_t, c.c_uint64, c.c_double, c.c_void_p
INTERRUPT = c.CFUNCTYPE(c.c_int, POINTER)
TOO_EXPENSIVE = 10


def struct(*groups):
    """A C struct from (type, "names in order") pairs."""
    members = [(name, kind) for kind, names in groups for name in names.split()]
    return type("Struct", (c.Structure,), {"_fields_": members})


Error = struct(
    (c.c_int, "status position"), (c.c_char * 64, "parameter"), (c.c_char * 640, "detail")
)
Pair = struct((TEXT, "name value"))
Origin = struct((TEXT, "seed engine"), (U64, "stream"))
Settings = struct(
    (TEXT, "kernel"),
    (U64, "max_proposals"),
    (SIZE, "max_dimension max_variables max_formula_length max_formula_depth"),
    (INTERRUPT, "interrupt"),
    (POINTER * 5, "rest"),
)
Field = struct(
    (POINTER, "next"),
    (TEXT, "name"),
    (c.c_int, "kind"),
    (REAL, "number"),
    (TEXT, "text"),
    (c.POINTER(REAL), "numbers"),
    (c.POINTER(TEXT), "texts"),
    (SIZE, "rows columns"),
)
Description = struct(
    (POINTER, "law params"),
    (TEXT, "method"),
    (POINTER, "options facts"),
    (REAL, "expected_rate envelope_constant"),
    (SIZE, "dimension"),
    (c.c_bool, "vector discrete weighted adaptive"),
    (c.POINTER(TEXT), "labels"),
    (SIZE, "label_count"),
    (REAL, "lower upper"),
    (c.POINTER(Pair), "warnings"),
    (SIZE, "warning_count"),
)
State = struct(
    (TEXT, "engine seed"),
    (U64, "seed_number"),
    (c.c_bool, "seed_is_text"),
    (POINTER, "warning"),
    (U64, "block_samples proposed accepted density_evaluations hull_points clamped rounded"),
)
Moments = struct((REAL, "mean variance skewness kurtosis"))
DistInfo = struct(
    (TEXT, "name aliases summary family kind density support limits example in_r in_scipy")
)
MethodInfo = struct((TEXT, "name aliases summary reference example"), (c.c_bool, "textbook"))
EngineInfo = struct((TEXT, "name aliases summary seeds example"), (c.c_bool, "weak"))
ParameterInfo = struct(
    (TEXT, "name aliases type range summary"), (c.c_bool, "required"), (REAL, "default_value")
)


def call(name, result, *arguments):
    function = lib[name]
    function.restype = result
    return function(*(SIZE(a) if isinstance(a, int | np.integer) else a for a in arguments))


def plain(value):
    """A struct as a namespace, with its texts decoded."""
    items = ((name, getattr(value, name)) for name, _ in value._fields_)
    return SimpleNamespace(**{k: v.decode() if isinstance(v, bytes) else v for k, v in items})


class Refusal(Exception):
    def __init__(self, error):
        self.code = call("vr_status_name", TEXT, error.status).decode()
        self.parameter = error.parameter.decode(errors="replace")
        self.detail = error.detail.decode(errors="replace")
        self.position = error.position
        super().__init__(f"{self.code} ({self.parameter}): {self.detail}")


def checked(name, result, *arguments):
    """Calls a function whose last argument is its error."""
    error = Error()
    value = call(name, result, *arguments, c.byref(error))
    if not value:
        raise Refusal(error)
    return value


def address(array):
    return POINTER(array.ctypes.data)


def encoded(value):
    return None if value is None else str(value).encode()


def field_value(f):
    size = f.rows * f.columns
    readers = [
        lambda: f.number,
        lambda: f.text.decode(),
        lambda: f.numbers[:size],
        lambda: np.reshape(f.numbers[:size], (f.rows, -1)).tolist(),
        lambda: [text.decode() for text in f.texts[:size]],
    ]
    return readers[f.kind]()


def fields(pointer):
    found = {}
    while pointer:
        f = Field.from_address(pointer)
        found[f.name.decode()] = field_value(f)
        pointer = f.next
    return found


class Sampler:
    """`patience` bounds each call in CPU seconds, so that a slow one fails instead of hanging."""

    FUNCTIONS = ("pdf", "logpdf", "cdf", "sf", "quantile", "target", "envelope")

    def __init__(self, query="", kernel=None, max_proposals=0, patience=None, **arguments):
        self.handle = None
        self.patience = patience
        self.settings = Settings(encoded(kernel), max_proposals)
        if patience:
            self.deadline = deadline = [0.0]
            self.settings.interrupt = INTERRUPT(
                lambda _: TOO_EXPENSIVE * (time.thread_time() > deadline[0])
            )
        pairs = [part.split("=", 1) for part in query.split("&") if part] + list(arguments.items())
        args = (Pair * (len(pairs) + 1))(*(Pair(encoded(k), encoded(v)) for k, v in pairs))
        self.handle = POINTER(checked("vr_sampler_new", POINTER, args, self.limits()))
        d = self.info = plain(
            Description.from_address(call("vr_sampler_describe", POINTER, self.handle))
        )
        self.law, self.params = fields(d.law), fields(d.params)
        self.options, self.facts = fields(d.options), fields(d.facts)
        self.warnings = [(w.name.decode(), w.value.decode()) for w in d.warnings[: d.warning_count]]
        self.labels = [text.decode() for text in d.labels[: d.label_count]]

    def __del__(self, free=lib.vr_sampler_free):
        free(self.handle)

    def limits(self):
        if self.patience:
            self.deadline[0] = time.thread_time() + self.patience
        return c.byref(self.settings)

    def open(self, seed=1, engine=None, stream=0):
        """A raw stream, which the caller frees."""
        origin = Origin(encoded(seed), encoded(engine), stream)
        return POINTER(
            checked("vr_stream_new", POINTER, self.handle, c.byref(origin), self.limits())
        )

    def sample(self, n=None, seed=1, engine=None, stream=0, offset=0, proposals=None):
        """The samples and log weights, with the stream's state and counts."""
        room = n if proposals is None else proposals
        samples = np.empty((room, self.info.dimension) if self.info.vector else room)
        weights, made = np.empty(room), SIZE(room)
        buffers = address(samples), address(weights), room
        handle = self.open(seed, engine, stream)
        try:
            checked("vr_stream_seek", c.c_bool, handle, offset)
            if proposals is None:
                checked("vr_stream_fill_weighted", c.c_bool, handle, *buffers)
            else:
                checked("vr_stream_propose", c.c_bool, handle, *buffers, c.byref(made))
            run = plain(State.from_address(call("vr_stream_describe", POINTER, handle)))
        finally:
            call("vr_stream_free", None, handle)
        run.samples, run.log_weights = samples[: made.value], weights[: made.value]
        return run

    def first_samples(self, seeds):
        """The first sample of each seed."""
        out = np.empty((len(seeds), self.info.dimension))
        error, origin, limits = c.byref(Error()), Origin(), self.limits()
        new, fill, free = lib["vr_stream_new"], lib["vr_stream_fill"], lib["vr_stream_free"]
        new.restype, fill.restype = POINTER, c.c_bool
        base, row = out.ctypes.data, out.strides[0]
        for i, seed in enumerate(seeds):
            origin.seed = encoded(seed)
            handle = POINTER(new(self.handle, c.byref(origin), limits, error))
            assert handle and fill(handle, POINTER(base + i * row), SIZE(1), error)
            free(handle)
        return out if self.info.vector else out[:, 0]

    def has(self, function):
        return call("vr_sampler_has", c.c_bool, self.handle, self.FUNCTIONS.index(function))

    def __getattr__(self, function):
        if function not in self.FUNCTIONS:
            raise AttributeError(function)

        def evaluate(points):
            at = np.array(points, dtype=float, order="C")
            out = np.empty(at.shape[:-1] if self.info.vector else at.shape)
            which = self.FUNCTIONS.index(function)
            arguments = self.handle, which, address(at), address(out), out.size, self.limits()
            checked("vr_sampler_evaluate", c.c_bool, *arguments)
            return out[()]

        return evaluate

    def moments(self):
        return plain(call("vr_sampler_moments", Moments, self.handle))

    def covariance(self):
        """The mean and covariance, or None."""
        mean, matrix = np.empty(self.info.dimension), np.empty((self.info.dimension,) * 2)
        known = call("vr_sampler_covariance", c.c_bool, self.handle, address(mean), address(matrix))
        return (mean, matrix) if known else None


def listing(name, kind, *owner):
    entries, entry = [], kind()
    while call(f"vr_catalogue_{name}", c.c_bool, *owner, len(entries), c.byref(entry)):
        entries.append(plain(entry))
    return entries


def distributions():
    entries = listing("dist", DistInfo)
    for i, entry in enumerate(entries):
        entry.parameters = listing("dist_parameter", ParameterInfo, i)
        entry.methods = listing("dist_method", MethodInfo, i)
    return entries


def methods():
    entries = listing("method", MethodInfo)
    for i, entry in enumerate(entries):
        entry.options = listing("method_option", ParameterInfo, i)
    return entries


def engines():
    return listing("engine", EngineInfo)


def kernels():
    """Those that this CPU can run."""
    names = ("portable", "avx2", "avx512")
    return [name for name in names if call("vr_kernel_select", TEXT, name.encode(), None)]


def get_bytes(target, *flags):
    """The body that the daemon answers to a URL such as /sample?dist=normal."""
    command = [BUILD / "variated", *flags, "get", target]
    return subprocess.run(command, capture_output=True, timeout=120, check=False).stdout


def get(target, *flags):
    return json.loads(get_bytes(target, *flags))
