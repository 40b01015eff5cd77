/* /summary, /check and /generator as curl calls them, and their memory. */
#include "client.h"

static void a_long_summary_needs_little_memory(void **state)
{
    daemon_start("");
    const char *n = SANITIZED ? "1e6" : "1e8";
    const response *r = ok(get("/summary?dist=normal&n=%s&seed=1", n));
    assert_string_equal(text_at(r, "verdict"), "pass");
    assert_string_equal(text_at(r, "warnings.0.code"), "approximate");
    assert_true(SANITIZED || daemon_peak_mebibytes() < 64);
}

static void seeded_replies_repeat(void **state)
{
    static const char *const targets[] = {"/summary?dist=normal&n=50", "/generator?engine=r&n=50"};
    for (size_t i = 0; i < 2; i++) {
        const response *first = ok(get("%s", targets[i]));
        const response *again = ok(get("%s&seed=%s", targets[i], header(first, "Variate-Seed")));
        assert_string_equal(header(first, "Cache-Control"), "no-store");
        assert_string_equal(first->body, again->body);
        assert_true(*header(again, "ETag"));
    }
    assert_problem(get("/generator?dist=normal"), 400, "unknown-parameter", "dist");
    assert_problem(get("/summary?dist=normal&bin=3"), 400, "unknown-parameter", "bins");
}

static const char *curl(const char *arguments)
{
    return shell("printf 'x\\n0.5\\n-1.25\\n0.125\\n' | curl -s %s \"$URL/check?dist=normal\"",
                 arguments)
        ->body;
}

static void curl_uploads(void **state)
{
    const char *plain = curl("--data-binary @-");
    assert_contains(plain, "\"n\":3,");
    assert_string_equal(curl("-F 'file=@-;filename=a.csv'"), plain);
    assert_string_equal(curl("-F 'data=<-' -F column=x"), plain);
    assert_string_equal(curl("-H 'Content-Type: application/json' --data-binary @-"), plain);
    assert_contains(curl("-d @-"), "--data-binary");
    assert_problem(get("/check?dist=normal"), 400, "missing-parameter", "POST");
}

/* The CPU cap on the daemon catches a reader that is not linear. */
static void large_files_of_any_shape(void **state)
{
    static const struct {
        const char *start, *unit, *end;
        long status;
    } shapes[] = {
        {"", "1\n", "", 200},       {"", "1 ", "", 200},        {"[", "1,", "1]", 200},
        {"", "1;2;3\n", "", 400},   {"", "[", "", 400},         {"", "\"", "", 400},
        {"", "\n", "1\n", 200},     {"", "# a\n", "1\n", 200},  {"", "'a,", "\n", 400},
        {"", "[1] 1\n", "", 200},   {"", "{\"a\":1}", "", 200}, {"{", "\"a\":[1],", "}", 400},
        {"1\n", "9", "\n1\n", 400}, {"", "\xe9", "", 400},
    };
    daemon_start("");
    size_t size = SANITIZED ? 1 << 16 : 1 << 21;
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
        size_t count = (i == 0 ? 4 * size - 8 : size) / strlen(shapes[i].unit);
        const char *body = repeated(shapes[i].start, shapes[i].unit, count, shapes[i].end);
        if (post("/check?dist=poisson(1)", body)->status != shapes[i].status)
            fail_msg("shape %zu", i);
    }
    assert_true(SANITIZED || daemon_peak_mebibytes() < 80);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_long_summary_needs_little_memory),
        cmocka_unit_test(seeded_replies_repeat),
        cmocka_unit_test(curl_uploads),
        cmocka_unit_test(large_files_of_any_shape),
    };
    return cmocka_run_group_tests(tests, http_setup, http_teardown);
}
