#pragma once

class QWidget;

namespace fluxscope {

/// The versions, the licences, and the credit to the paper's authors.
void showAbout(QWidget* parent);

} // namespace fluxscope
