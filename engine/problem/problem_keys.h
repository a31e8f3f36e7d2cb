#pragma once

// The settings of a computation, table by table.

#include "engine/equations/registry.h"
#include "engine/problem/computation.h"
#include "engine/settings/key.h"

namespace fluxscope {

/// An equation before it is checked.
struct EquationChoice {
    const EquationType* type = equationTypes().front();
    Arguments arguments;
};

Type<const EquationType*> equationKinds();
Type<const Method*> methodKinds();
Type<Index> cellCounts(int dimension);

KeyTable<Grid> gridKeys(int dimension);
/// These two have the parameters of that type or method. The others' are idle or refused.
KeyTable<EquationChoice> equationKeys(const EquationType& chosen, int dimension);
KeyTable<Scheme> schemeKeys(const Method& chosen, int dimension);
KeyTable<Computation> timeKeys();
/// A state file's path is read and written relative to `folder`, if there is one.
KeyTable<InitialData> initialKeys(const Equation& equation,
                                  const std::filesystem::path& folder = {});
KeyTable<ReferenceChoice> referenceKeys(const Equation& equation);

} // namespace fluxscope
