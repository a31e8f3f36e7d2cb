#include "ui/window/about.h"

#include <QCoreApplication>
#include <QMessageBox>

#include <vtkVersionMacros.h>

namespace fluxscope {

void showAbout(QWidget* parent)
{
    const QString text = QString(R"(<h3>Fluxscope %1</h3>
<p>Shows the numerical diffusion of the Active Flux method, live.</p>
<p>It follows <i>Analysis of the multi-dimensional semi-discrete Active Flux method using the
Fourier transform</i>, by Wasilij Barsukow, Janina Kern, Christian Klingenberg and Lisa Lechner.</p>
<p>Built with Qt %2 and VTK %3, and with QCustomPlot, Eigen, Highway, oneTBB, FFTW, muParser,
toml++, {fmt}, CLI11 and nlohmann/json.</p>
<p>Its source is under the MIT licence. QCustomPlot and FFTW are under the GPL, so this program is
distributed under the GNU General Public License, version 3, with no warranty.</p>)")
                             .arg(QCoreApplication::applicationVersion(), qVersion(), VTK_VERSION);
    auto* box =
        new QMessageBox(QMessageBox::NoIcon, "About Fluxscope", text, QMessageBox::Close, parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setModal(false);
    box->show();
}

} // namespace fluxscope
