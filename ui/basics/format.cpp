#include "ui/basics/format.h"

#include "engine/formulas/number.h"
#include "engine/support/errors.h"

#include <QStringList>

#include <cmath>
#include <numbers>

namespace fluxscope {

QString formatNumber(double value, int digits)
{
    if (!std::isfinite(value)) {
        return std::isnan(value) ? "undefined" : (value > 0 ? "∞" : "−∞");
    }
    // Whole numbers up to a million are written out.
    const double size = std::abs(value);
    if (size >= 1 && size < 1e6) {
        digits = std::max(digits, 1 + static_cast<int>(std::log10(size + 0.5)));
    }
    QString text = QString::number(value + 0.0, 'g', digits);
    return text.replace("e+0", "e").replace("e+", "e").replace("e-0", "e-").replace('-', "−");
}

QString formatComplex(Complex value, int digits)
{
    const double negligible = 1e-12 * std::abs(value);
    if (std::abs(value.imag()) <= negligible) {
        return formatNumber(value.real(), digits);
    }
    if (std::abs(value.real()) <= negligible) {
        return formatNumber(value.imag(), digits) + "i";
    }
    return formatNumber(value.real(), digits) + (value.imag() < 0 ? " − " : " + ") +
           formatNumber(std::abs(value.imag()), digits) + "i";
}

QString superscript(int number)
{
    QString text = QString::number(number);
    for (QChar& letter : text) {
        letter = QString("⁰¹²³⁴⁵⁶⁷⁸⁹⁻")[letter == '-' ? 10 : letter.digitValue()];
    }
    return text;
}

QString formatCount(std::int64_t count)
{
    QString text = QString::number(count);
    for (qsizetype at = text.size() - 3; at > 0; at -= 3) {
        text.insert(at, QChar(0x202f));
    }
    return text;
}

QString formatBeta(const Beta& beta, int dimension)
{
    QStringList parts;
    for (int axis = 0; axis < dimension; ++axis) {
        const double turns = std::round(100 * beta[axis] / std::numbers::pi) / 100;
        const QString factor = std::abs(turns) == 1 ? (turns < 0 ? "−" : "") : formatNumber(turns);
        parts << (turns == 0 ? "0" : factor + "π");
    }
    return dimension == 1 ? parts.front() : "(" + parts.join(",\u00a0") + ")";
}

std::optional<double> parseNumber(QString text)
{
    try {
        // Outside brackets, a comma can only be a decimal one.
        const double value =
            readNumber({}, (text.contains('(') ? text : text.replace(',', '.')).toStdString());
        return std::isfinite(value) ? std::optional(value) : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

} // namespace fluxscope
