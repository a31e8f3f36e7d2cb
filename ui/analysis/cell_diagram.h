#pragma once

#include "engine/methods/linear_form.h"

#include <QWidget>

namespace fluxscope {

/// One cell's unknowns, twice: with the weights of D, and of D*, at the chosen one.
class CellDiagram : public QWidget {
public:
    explicit CellDiagram(int dimension);

    void setAxis(int axis);

    /// In terms of the unknowns, for a cell of width 1. None at the average.
    [[nodiscard]] std::vector<Tap> weights(Side side) const;
    [[nodiscard]] QPointF pixelOf(const Index& site, Side side) const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// The lowest corner of the cell that this side's derivative is taken in.
    [[nodiscard]] Index sourceCell(Side side) const;
    void drawCell(QPainter& painter, const Index& corner, Side side, bool home) const;
    void drawSide(QPainter& painter, Side side) const;

    int m_dimension;
    int m_axis = 0;
    Index m_chosen;
};

} // namespace fluxscope
