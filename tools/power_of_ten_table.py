"""Prints lib/text/power_of_ten_table.h: the leading 128 bits of powers of ten, rounded up."""

import math
from fractions import Fraction

LOWEST, HIGHEST = -292, 324


def leading_bits(exponent: int) -> int:
    power = Fraction(10) ** exponent
    return math.ceil(power * Fraction(2) ** (127 - math.floor(exponent * math.log2(10))))


def main() -> None:
    words = [divmod(leading_bits(e), 2**64) for e in range(LOWEST, HIGHEST + 1)]
    cells = [f"{{{high:#018x}, {low:#018x}}}," for high, low in words]
    print("/* Written by tools/power_of_ten_table.py. */")
    print("#ifndef VR_TEXT_POWER_OF_TEN_TABLE_H\n#define VR_TEXT_POWER_OF_TEN_TABLE_H\n")
    print(f"#include <stdint.h>\n\nenum {{ LOWEST_POWER = {LOWEST} }};\n")
    print("/* clang-format off */\nstatic const uint64_t power_of_ten[][2] = {")
    for i in range(0, len(cells), 2):
        print("    " + " ".join(cells[i : i + 2]))
    print("};\n/* clang-format on */\n\n#endif")


if __name__ == "__main__":
    main()
