#include "ui/views/picture.h"

#include <algorithm>
#include <cmath>

namespace fluxscope {

void paintField(const Picture& picture, const QSize& size, unsigned char* rgba)
{
    const Slice& slice = *picture.slice;
    const QRectF& window = picture.window;
    std::vector<Slice::Spot> columns(size.width());
    for (int i = 0; i < size.width(); ++i) {
        columns[i] = slice.locate(0, window.left() + window.width() * (i + 0.5) / size.width());
    }
    const std::optional<int> only = variableOf(picture.equation, picture.field);
    const int first = only.value_or(0);
    const int last = only.value_or(picture.equation.dimension - 1);

    for (int j = 0; j < size.height(); ++j) {
        const Slice::Spot row =
            slice.locate(1, window.top() + window.height() * (j + 0.5) / size.height());
        // The parabolas along this row, renewed at each cell.
        std::array<std::array<double, 3>, maxVariables> along{};
        int cellSite = -1;
        for (const Slice::Spot& column : columns) {
            if (std::exchange(cellSite, column.firstSite) != column.firstSite) {
                for (int variable = first; variable <= last; ++variable) {
                    for (int n = 0; n < 3; ++n) {
                        along[variable][n] = slice.at(variable, cellSite + n, row);
                    }
                }
            }
            double value = 0;
            for (int variable = first; variable <= last; ++variable) {
                const double part = column.of(along[variable]);
                value += only ? part : part * part;
            }
            const QRgb colour = picture.colours(only ? value : std::sqrt(value));
            for (const int channel : {qRed(colour), qGreen(colour), qBlue(colour), 255}) {
                *rgba++ = static_cast<unsigned char>(channel);
            }
        }
    }
}

std::vector<Arrow> arrowsOf(const Picture& picture, double aspect)
{
    if (picture.arrowCount == 0) {
        return {};
    }
    const double height = 1 / aspect;
    const double spacing = std::max(1.0, height) / picture.arrowCount;
    const Box lattice{{},
                      {std::max(1, qRound(1 / spacing)), std::max(1, qRound(height / spacing)), 1}};
    const auto [right, up] = picture.slice->axes();

    std::vector<Arrow> arrows;
    lattice.forEach([&, right = right, up = up](const Index& n) {
        const QPointF place((n[0] + 0.5) / lattice.count[0], (n[1] + 0.5) / lattice.count[1]);
        const Values values =
            picture.slice->at(picture.window.left() + place.x() * picture.window.width(),
                              picture.window.top() + place.y() * picture.window.height());
        const double speed = std::hypot(values[right], values[up]);
        // An arrow too short to show its direction is left out, and none runs into the next.
        const double length = std::min(speed / picture.arrowSpeed, 1.15);
        if (std::isfinite(speed) && length > 0.08) {
            arrows.push_back({{place.x(), place.y() * height},
                              QPointF(values[right], values[up]) * (length * spacing / speed)});
        }
    });
    return arrows;
}

} // namespace fluxscope
