#include "engine/model/parameter.h"

#include "engine/support/errors.h"
#include "engine/support/expect.h"
#include "engine/support/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace fluxscope {

const Preset* Parameter::presetNamed(std::string_view keyword) const
{
    const auto letters = [](std::string_view text) {
        std::string word = lowerCase(trimmed(text));
        std::erase_if(word, [](char c) { return c == '-' || c == '_' || c == ' '; });
        return word;
    };
    const auto found = std::ranges::find_if(presets, [&](const Preset& preset) {
        return !preset.name.empty() && letters(preset.name) == letters(keyword);
    });
    return found == presets.end() ? nullptr : &*found;
}

void Parameter::requireKeyword(const std::string& fullKey, const std::string& text) const
{
    if (isKeyword && presetNamed(text) == nullptr) {
        std::vector<std::string> names(presets.size());
        std::ranges::transform(presets, names.begin(),
                               [](const Preset& preset) { return std::string(preset.name); });
        throw InputError(fullKey, fmt::format("'{}' is not allowed. Use {}.{}", text.substr(0, 60),
                                              alternatives(names), suggestion(text, names)));
    }
}

const Argument& Arguments::of(const Parameter& parameter) const
{
    const auto found = m_values.find(&parameter);
    return found == m_values.end() ? parameter.byDefault : found->second;
}

void Arguments::set(const Parameter& parameter, const Argument& value)
{
    expect(value.index() == parameter.byDefault.index(), "an argument has its parameter's type");
    if (value == parameter.byDefault) {
        m_values.erase(&parameter);
    } else {
        m_values[&parameter] = value;
    }
}

void Arguments::check(const std::string& prefix) const
{
    for (const auto& [parameter, value] : m_values) {
        const std::string key = prefix + std::string(parameter->key);
        if (const auto* number = std::get_if<double>(&value)) {
            requireWithin(key, *number, parameter->allowed);
        } else if (const auto* numbers = std::get_if<Point>(&value)) {
            for (const double component : *numbers) {
                requireWithin(key, component, parameter->allowed);
            }
        }
    }
}

void requireWithin(const std::string& key, double value, Range allowed)
{
    if (!allowed.holds(value)) {
        throw InputError(key, fmt::format("{:g} is not allowed. Use a number from {:g} to {:g}.",
                                          value, allowed.low, allowed.high));
    }
}

} // namespace fluxscope
