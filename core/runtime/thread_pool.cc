#include "core/runtime/executor.h"
