#pragma once

#include <QPaintDevice>
#include <QSizeF>

#include <memory>

namespace fluxscope {

/// Turns what is painted on it into SVG. Qt's own generator ignores clipping before 6.7, which
/// would let every curve run out of its plot.
class SvgWriter : public QPaintDevice {
public:
    /// `size` is in the painter's units.
    SvgWriter(const QSize& size, const QSizeF& millimetres);
    ~SvgWriter() override;
    SvgWriter(const SvgWriter&) = delete;
    SvgWriter& operator=(const SvgWriter&) = delete;

    [[nodiscard]] QByteArray document() const;
    [[nodiscard]] QPaintEngine* paintEngine() const override;

protected:
    [[nodiscard]] int metric(PaintDeviceMetric which) const override;

private:
    class Engine;
    std::unique_ptr<Engine> m_engine;
    QSize m_size;
    QSizeF m_millimetres;
};

} // namespace fluxscope
