#pragma once

#include "ui/theme/colour_map.h"

#include <QWidget>

namespace fluxscope {

/// The scale that all panels share. The bar runs from `headroom()` to `footroom()` above its foot.
class ColourBar : public QWidget {
public:
    using QWidget::QWidget;

    static int headroom();
    static int footroom();

    void setScale(const ColourMap& colours, const QString& title);
    [[nodiscard]] QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    ColourMap m_colours{Colours::Viridis, {0, 1}};
    QString m_title;
};

} // namespace fluxscope
