#include "ui/analysis/verdict.h"

#include "ui/basics/format.h"

namespace fluxscope {
namespace {

QString stabilityWord(const Question& question)
{
    return !question.limit ? "Checking stability" : (question.isUnstable() ? "Unstable" : "Stable");
}

QString kernelPhrase(const Answer& answer)
{
    if (!answer.stationarity) {
        return answer.question.discretisation.equation.isUniform() ? "not linear" : "speed varies";
    }
    QString kernel = QString("kernel dimension %1").arg(answer.stationarity->kernelDimension);
    if (answer.question.discretisation.equation.stationaryModeCount() == 0) {
        return kernel;
    }
    return kernel + (answer.stationarity->preserving ? ": keeps vortices" : ": diffuses vortices");
}

} // namespace

QString shortVerdict(const Answer& answer)
{
    return stabilityWord(answer.question) + "  ·  " + kernelPhrase(answer);
}

QString longVerdict(const Answer& answer)
{
    const Question& question = answer.question;
    const Grid& grid = question.discretisation.grid;
    QString text = stabilityWord(question);
    if (const std::optional<CflLimit>& limit = question.limit; limit && limit->cfl > 0) {
        text += ": the CFL limit is " + QString::number(limit->cfl, 'f', 3);
        if (answer.stationarity) {
            text += ", set by kΔx\u00a0=\u00a0" + formatBeta(limit->beta, grid.dimension);
        }
    } else if (limit) {
        text += ": no time step is stable";
    }
    if (answer.facts) {
        return text + ". " + qt(describe(*answer.facts));
    }
    const QString kernel = kernelPhrase(answer);
    text += ". " + kernel.left(1).toUpper() + kernel.mid(1) + ".";
    if (const std::optional<double>& cells = answer.cellsPerWavelength) {
        text += QString(" %1 cells per wavelength keep 99\u00a0% of a wave over ten periods.")
                    .arg(formatNumber(*cells, 2));
    }
    return grid.isPeriodic() ? text : text + " This covers the interior, not the boundaries.";
}

} // namespace fluxscope
