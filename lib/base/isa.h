/* Instruction sets, and how a kernel is declared once for all of them.
 *
 * A file named *.lanes.c is compiled once for each instruction set. It defines
 * VR_LANES(vr_kernel_name), its header declares that with VR_KERNEL, and callers write
 * vr_kernel_name[isa](...). Every build of a kernel gives the same bits. */
#ifndef VR_BASE_ISA_H
#define VR_BASE_ISA_H

#include "variate.h"

typedef enum { VR_PORTABLE, VR_AVX2, VR_AVX512 } vr_isa;

/* As vr_kernel_select. */
bool vr_isa_select(const char *wanted, vr_isa *isa, vr_error *error);

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are parts of declarations */
#ifdef __x86_64__
#define VR_KERNEL(type, name, parameters)                                                          \
    type name##_portable parameters;                                                               \
    type name##_avx2 parameters;                                                                   \
    type name##_avx512 parameters;                                                                 \
    __attribute__((unused)) static type(*const name[])                                             \
        parameters = {name##_portable, name##_avx2, name##_avx512}
#else
#define VR_KERNEL(type, name, parameters)                                                          \
    type name##_portable parameters;                                                               \
    __attribute__((unused)) static type(*const name[]) parameters = {name##_portable}
#endif
/* NOLINTEND(bugprone-macro-parentheses) */

/* The most proposals in one batch, and so the size of scratch arrays on the stack. */
enum { VR_BATCH = 256 };
#define VR_ALIGNED _Alignas(64)

#endif
