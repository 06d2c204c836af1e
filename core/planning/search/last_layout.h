// Shortens a plan's strip or last sheet, and offers each gain.

#pragma once

#include "core/planning/search/scene_search.h"
#include "core/planning/search/window.h"

namespace nestd {

// `after_gain` is called whenever a gain has made the plan the best, and may offer other plans.

// Works on one window. False if it gave up because the best plan came to end in another layout.
bool ShortenWindow(
    const Crew& crew, const Window& window, const SceneSearch& search, Plan& plan,
    const std::function<void()>& after_gain = [] {});

// Works on the best plan until the search ends. A long layout is taken segment by segment.
void ShortenLastLayout(const Crew& crew, const std::function<void()>& after_gain = [] {});

}  // namespace nestd
