/* /distributions, /methods and /engines: the library's registry. NAME after each gives one entry.
 */
#include "routes/route.h"

typedef bool parameter_source(size_t owner, size_t index, vr_parameter_info *info);

/* One of the three lists. Both functions return NULL or nothing past the last entry. */
typedef struct {
    const char *key, *noun;
    const char *(*name)(size_t index, const char **aliases);
    void (*describe)(buffer *out, size_t index);
} listing;

static void emit_optional(buffer *out, const char *key, const char *text)
{
    emit_text(out, key, text && *text ? text : NULL);
}

static void emit_parameters(buffer *out, const char *key, parameter_source *source, size_t owner)
{
    emit_array(out, key);
    vr_parameter_info p;
    for (size_t i = 0; source(owner, i, &p); i++) {
        emit_object(out, NULL);
        emit_text(out, "name", p.name);
        emit_names(out, "aliases", p.aliases);
        emit_text(out, "type", p.type);
        emit_text(out, "range", p.range);
        emit_bool(out, "required", p.required);
        emit_number(out, "default", p.default_value);
        emit_optional(out, "summary", p.summary);
        emit_object_end(out);
    }
    emit_array_end(out);
}

/* A URL that any client can send as it is. */
static void emit_example(buffer *out, const char *before, const char *text)
{
    emit_key(out, "example");
    buffer_print(out, "\"/sample?%s", before);
    for (; *text; text++) {
        unsigned char c = (unsigned char)*text;
        if (c <= ' ' || c >= 0x7F || strchr("\"#<>[\\]{|}", c))
            buffer_print(out, "%%%02X", c);
        else
            buffer_char(out, *text);
    }
    buffer_text(out, "&n=10&seed=1\"");
}

static void emit_identity(buffer *out, const char *name, const char *aliases, const char *summary)
{
    emit_text(out, "name", name);
    emit_names(out, "aliases", aliases);
    emit_text(out, "summary", summary);
}

static const char *dist_name(size_t index, const char **aliases)
{
    vr_dist_info d = {0};
    bool found = vr_catalogue_dist(index, &d);
    *aliases = d.aliases;
    return found ? d.name : NULL;
}

static void describe_dist(buffer *out, size_t index)
{
    vr_dist_info d;
    vr_catalogue_dist(index, &d);
    emit_identity(out, d.name, d.aliases, d.summary);
    emit_text(out, "family", d.family);
    emit_text(out, "kind", d.kind);
    emit_optional(out, "density", d.density);
    emit_optional(out, "support", d.support);
    emit_optional(out, "limits", d.limits);
    emit_parameters(out, "parameters", vr_catalogue_dist_parameter, index);
    emit_array(out, "methods");
    vr_method_info m;
    for (size_t i = 0; vr_catalogue_dist_method(index, i, &m); i++)
        emit_text(out, NULL, m.name);
    emit_array_end(out);
    emit_optional(out, "r", d.in_r);
    emit_optional(out, "scipy", d.in_scipy);
    emit_example(out, "dist=", d.example);
}

static const char *method_name(size_t index, const char **aliases)
{
    vr_method_info m = {0};
    bool found = vr_catalogue_method(index, &m);
    *aliases = m.aliases;
    return found ? m.name : NULL;
}

static void describe_method(buffer *out, size_t index)
{
    vr_method_info m;
    vr_catalogue_method(index, &m);
    emit_identity(out, m.name, m.aliases, m.summary);
    emit_bool(out, "textbook", m.textbook);
    emit_optional(out, "reference", m.reference);
    emit_parameters(out, "options", vr_catalogue_method_option, index);
    emit_example(out, "", m.example);
}

static const char *engine_name(size_t index, const char **aliases)
{
    vr_engine_info e = {0};
    bool found = vr_catalogue_engine(index, &e);
    *aliases = e.aliases;
    return found ? e.name : NULL;
}

static void describe_engine(buffer *out, size_t index)
{
    vr_engine_info e;
    vr_catalogue_engine(index, &e);
    emit_identity(out, e.name, e.aliases, e.summary);
    emit_text(out, "seeds", e.seeds);
    emit_bool(out, "weak", e.weak);
    emit_parameters(out, "parameters", vr_catalogue_engine_parameter, index);
    emit_example(out, "dist=uniform&engine=", e.example);
}

static void emit_entry(buffer *out, const listing *l, size_t index)
{
    emit_object(out, NULL);
    l->describe(out, index);
    emit_object_end(out);
}

static bool find_entry(exchange *x, const listing *l, size_t *index)
{
    buffer names = {0};
    const char *aliases;
    for (const char *name; (name = l->name(*index, &aliases)); ++*index) {
        if (vr_name_in(x->subpath, name) || vr_name_in(x->subpath, aliases)) {
            buffer_free(&names);
            return true;
        }
        buffer_print(&names, "%s ", name);
    }
    char near[64];
    if (!names.failed && vr_name_suggest(x->subpath, names.data, near, sizeof near))
        refuse(x, 404, "not-found", "unknown %s \"%.60s\"; did you mean \"%s\"?", l->noun,
               x->subpath, near);
    else
        refuse(x, 404, "not-found", "unknown %s \"%.60s\"; /%s lists them", l->noun, x->subpath,
               l->key);
    buffer_free(&names);
    return false;
}

static bool answer(exchange *x, const listing *l)
{
    size_t index = 0;
    if ((*x->subpath && !find_entry(x, l, &index)) || !reply_repeatable(x))
        return false;
    if (*x->subpath) {
        emit_entry(&x->body, l, index);
        return true;
    }
    emit_object(&x->body, NULL);
    emit_array(&x->body, l->key);
    for (const char *aliases; l->name(index, &aliases); index++)
        emit_entry(&x->body, l, index);
    emit_array_end(&x->body);
    emit_object_end(&x->body);
    return true;
}

static bool answer_distributions(exchange *x)
{
    return answer(x, &(listing){"distributions", "distribution", dist_name, describe_dist});
}

static bool answer_methods(exchange *x)
{
    return answer(x, &(listing){"methods", "method", method_name, describe_method});
}

static bool answer_engines(exchange *x)
{
    return answer(x, &(listing){"engines", "engine", engine_name, describe_engine});
}

const route route_distributions = {"/distributions", answer_distributions, TAKES_NOTHING,
                                   .subpaths = true};
const route route_methods = {"/methods", answer_methods, TAKES_NOTHING, .subpaths = true};
const route route_engines = {"/engines", answer_engines, TAKES_NOTHING, .subpaths = true};
