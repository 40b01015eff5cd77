/* From a formula's text to a graph. */
#ifndef VR_FORMULA_PARSE_H
#define VR_FORMULA_PARSE_H

#include "formula/exact.h"
#include "formula/formula.h"
#include "formula/functions.h"
#include "formula/scan.h"

typedef struct {
    vr_ref node;
    vr_exact exact; /* worked out only if the parser is `exact` */
} vr_operand;

/* Bits for the sets of variables that a formula may use. */
enum { VR_ALLOW_X = 1 << VR_IN_X, VR_ALLOW_U = 1 << VR_IN_U };

typedef struct {
    /* Set by the caller. */
    vr_graph *graph;
    vr_arg arg;
    const vr_settings *settings; /* resolved */
    const vr_constant *constants;
    unsigned allowed;
    bool exact;
    vr_error *error;
    /* The formula as understood is written here, cut to `room`; `length` counts all of it. */
    char *echo;
    size_t room, length;

    size_t dimension; /* a result */

    vr_token token;     /* the next one */
    vr_token variable;  /* the first variable met, which the others must go with */
    const char *passed; /* the end of the last token taken */
    size_t depth;
    bool after_name, in_bars, failed;
} vr_parser;

/* The echo of a formula of `length` bytes fits in this many. */
#define VR_ECHO_ROOM(length) (6 * (length) + 1)

bool vr_parse(vr_parser *p, vr_operand *result);

/* The error for a formula over the limit; always false. */
bool vr_parse_refuse_length(const char *name, const vr_settings *settings, vr_error *error);

/* What follows is shared by the parser's own files. After a failure the next token is always the
 * end, so every loop stops, and later failures are ignored. */
void vr_parse_fail(vr_parser *p, const char *at, const char *format, ...) VR_PRINTF(3);
void vr_parse_advance(vr_parser *p);
void vr_parse_echo(vr_parser *p, const char *text);
void vr_parse_close(vr_parser *p, const vr_token *open);

/* A whole expression inside brackets. */
vr_operand vr_parse_inner(vr_parser *p);

/* A constant, variable or call, starting at a name. */
vr_operand vr_parse_name(vr_parser *p);

/* An operand whose exact value, if any, is its folded double. */
vr_operand vr_parse_operand(const vr_parser *p, vr_ref node);

#endif
