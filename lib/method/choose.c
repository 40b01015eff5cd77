/* The default method of each law. */
#include "dist/dist.h"
#include "method/alias.h"
#include "method/method.h"

static const char *first_recipe(const vr_dist_law *entry)
{
    for (size_t i = 0; i < VR_DIST_RECIPES && entry->dist->recipes[i].info; i++) {
        const vr_recipe *recipe = &entry->dist->recipes[i];
        if (!recipe->suits || recipe->suits(&entry->params))
            return recipe->info->name;
    }
    return NULL;
}

const char *vr_method_default(const vr_law *law)
{
    if (law->method)
        return law->method;
    if (vr_alias_is_quick(law))
        return "alias";
    const vr_dist_law *entry = vr_dist_of(law);
    const char *recipe = entry ? first_recipe(entry) : NULL;
    return recipe ? recipe : "inversion";
}
