#pragma once

#include "engine/cases/case.h"

#include <QStringList>

namespace fluxscope {

/// "A", "B", ...
QString panelLetter(int panel);

/// For each panel, what sets it apart from the others: "Upwind", "Rusanov, CFL 0.1".
QStringList panelNames(const Case& setup);

/// What changed from one scheme to the other: "Rusanov", "CFL 0.3".
QString describeChange(const Scheme& before, const Scheme& after);

} // namespace fluxscope
