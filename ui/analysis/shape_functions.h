#pragma once

#include <QWidget>

namespace fluxscope {

/// The nine shape functions of a 2-D cell as surfaces, laid out like their unknowns.
class ShapeFunctions : public QWidget {
protected:
    void paintEvent(QPaintEvent* event) override;
};

} // namespace fluxscope
