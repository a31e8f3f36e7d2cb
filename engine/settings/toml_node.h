#pragma once

// Shared by the two files that implement settings.h.

#include "engine/settings/settings.h"

#include <toml++/toml.h>

namespace fluxscope {

struct Setting::Node {
    const toml::node& value;
};

inline Setting makeSetting(std::string key, const toml::node& value)
{
    return {std::move(key), std::make_shared<const Setting::Node>(Setting::Node{value})};
}

} // namespace fluxscope
