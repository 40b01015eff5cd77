#!/usr/bin/python3
"""Writes lib/kernel/count_tables.h. Run from the repository's root, then clang-format it."""

from pathlib import Path

import mpmath as mp

mp.mp.dps = 50


def stirling_error(k: int) -> mp.mpf:
    """log k! less the log of sqrt(2 pi max(k, 1)) (k/e)^k."""
    size = max(k, 1)
    return mp.loggamma(k + 1) - mp.log(2 * mp.pi * size) / 2 - k * (mp.log(size) - 1)


VALUES = ", ".join(float(stirling_error(k)).hex() for k in range(16))
Path("lib/kernel/count_tables.h").write_text(
    f"""/* Written by tools/count_tables.py. */
#ifndef VR_KERNEL_COUNT_TABLES_H
#define VR_KERNEL_COUNT_TABLES_H

/* log k! less the log of sqrt(2 pi max(k, 1)) (k/e)^k, for k < 16. */
static const double vr_small_stirling_errors[] = {{{VALUES}}};

#endif
"""
)
