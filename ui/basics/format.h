#pragma once

#include "engine/fourier/wave.h"

#include <QString>

#include <optional>
#include <string_view>

namespace fluxscope {

inline QString qt(std::string_view text)
{
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

/// At most that many significant digits, with a typographic minus.
QString formatNumber(double value, int digits = 3);
QString formatComplex(Complex value, int digits = 3);

/// "⁻¹²"
QString superscript(int number);

/// "36 000"
QString formatCount(std::int64_t count);

/// "(0.5π, −π)"
QString formatBeta(const Beta& beta, int dimension);

/// A number with a point or a comma for decimals, or a constant formula.
std::optional<double> parseNumber(QString text);

} // namespace fluxscope
