#include "core/model/checker.h"
