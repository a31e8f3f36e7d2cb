#include "ui/basics/colour_map.h"

#include <vtkColorTransferFunction.h>
#include <vtkNew.h>

#include <initializer_list>

namespace fluxscope {
namespace {

/// Evenly spaced colours, joined in the perceptual Lab space.
ColourMap::Table interpolated(std::initializer_list<QRgb> anchors)
{
    vtkNew<vtkColorTransferFunction> function;
    function->SetColorSpaceToLab();
    double position = 0;
    for (const QRgb anchor : anchors) {
        function->AddRGBPoint(position, qRed(anchor) / 255.0, qGreen(anchor) / 255.0,
                              qBlue(anchor) / 255.0);
        position += (ColourMap::levels - 1.0) / static_cast<double>(anchors.size() - 1);
    }
    ColourMap::Table table{};
    for (int level = 0; level < ColourMap::levels; ++level) {
        const unsigned char* colour = function->MapValue(level);
        table[level] = qRgb(colour[0], colour[1], colour[2]);
    }
    return table;
}

/// Viridis and magma are by Nathaniel Smith, Stéfan van der Walt and Eric Firing; the diverging
/// colours are Cynthia Brewer's red and blue.
const ColourMap::Table& tableOf(Colours colours)
{
    static const auto viridis =
        interpolated({0x440154, 0x482475, 0x414487, 0x355f8d, 0x2a788e, 0x21918c, 0x22a884,
                      0x44bf70, 0x7ad151, 0xbddf26, 0xfde725});
    static const auto magma =
        interpolated({0x000004, 0x140e36, 0x3b0f70, 0x641a80, 0x8c2981, 0xb73779, 0xde4968,
                      0xf7705c, 0xfe9f6d, 0xfecf92, 0xfcfdbf});
    static const auto diverging =
        interpolated({0x053061, 0x2166ac, 0x4393c3, 0x92c5de, 0xd1e5f0, 0xf7f7f7, 0xfddbc7,
                      0xf4a582, 0xd6604d, 0xb2182b, 0x67001f});
    static const auto grey = interpolated({0x000000, 0xffffff});
    switch (colours) {
    case Colours::Magma:
        return magma;
    case Colours::Diverging:
        return diverging;
    case Colours::Grey:
        return grey;
    default:
        return viridis;
    }
}

} // namespace

ColourMap::ColourMap(Colours colours, const Interval& range, bool logarithmic)
    : m_table(&tableOf(colours != Colours::Automatic ? colours
                       : logarithmic                 ? Colours::Magma
                       : range.low == -range.high    ? Colours::Diverging
                                                     : Colours::Viridis)),
      m_range(range), m_logarithmic(logarithmic)
{
}

} // namespace fluxscope
