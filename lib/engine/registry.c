#include "engine/engine.h"

const vr_engine *const vr_engines[] = {
#define VR_ENGINE(id) &vr_engine_##id,
#include "engine/registry.def"
    NULL,
};
