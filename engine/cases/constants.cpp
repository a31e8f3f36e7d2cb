#include "engine/cases/constants.h"

#include "engine/formulas/number.h"
#include "engine/support/errors.h"
#include "engine/support/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace fluxscope {
namespace {

auto definitionOf(auto& let, const std::string& name)
{
    return std::ranges::find_if(let, [&](std::string_view entry) {
        return entry.find('=') != std::string_view::npos &&
               trimmed(entry.substr(0, entry.find('='))) == name;
    });
}

} // namespace

std::optional<double> constantOf(const Formulas& formulas, const std::string& name)
{
    const auto entry = definitionOf(formulas.let, name);
    if (entry == formulas.let.end()) {
        return std::nullopt;
    }
    try {
        return readNumber(name, entry->substr(entry->find('=') + 1));
    } catch (const InputError&) {
        return std::nullopt;
    }
}

void changeConstant(Computation& setup, const std::string& name, double value)
{
    for (Formulas* formulas : {&setup.initial.formulas, &setup.reference.formulas}) {
        if (constantOf(*formulas, name)) {
            *definitionOf(formulas->let, name) = fmt::format("{} = {}", name, value);
        }
    }
}

} // namespace fluxscope
