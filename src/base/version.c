#include <rota/types.h>

#include "config.h"

const char *rota_version(void)
{
    return PACKAGE_VERSION;
}
