/* The method that laws made from plain normals share. */
#ifndef VR_DIST_BOX_MULLER_H
#define VR_DIST_BOX_MULLER_H

#include "variate.h"

extern const vr_method_info vr_box_muller;

#endif
