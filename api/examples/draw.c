#include <stdio.h>
#include <variate.h>

int main(void)
{
    vr_error error;
    double x[5];
    vr_arg args[] = {{"dist", "halfnormal"}, {"method", "exp-envelope"}, {NULL, NULL}};
    vr_sampler *sampler = vr_sampler_new(args, NULL, &error);
    vr_stream *stream = sampler ? vr_stream_new(sampler, &(vr_origin){"42"}, NULL, &error) : NULL;
    if (!stream || !vr_stream_fill(stream, x, 5, &error))
        return fprintf(stderr, "%s\n", error.detail), 1;
    for (int i = 0; i < 5; i++)
        printf("%.17g\n", x[i]);
    vr_stream_free(stream);
    vr_sampler_free(sampler);
}
