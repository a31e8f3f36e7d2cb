#pragma once

#include "ui/charts/plot.h"

#include <filesystem>

namespace fluxscope {

/// The numbers behind a chart: an x and a y column for each named curve, and three columns for a
/// map. These functions throw FileError.
void saveChartAsCsv(const Chart& chart, const std::filesystem::path& path);

void savePlotAsPdf(const Plot& plot, const std::filesystem::path& path);
/// For a chart that no plot shows, laid out for that many pixels.
void saveChartAsPdf(const Chart& chart, const QSize& size, const std::filesystem::path& path);

} // namespace fluxscope
