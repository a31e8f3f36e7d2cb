#include "ui/export/exporter.h"

#include "engine/cases/case_writer.h"
#include "engine/io/files.h"
#include "engine/io/npy.h"
#include "engine/runs/batch_run.h"
#include "ui/export/movie_writer.h"
#include "ui/export/picture_file.h"
#include "ui/support/format.h"
#include "ui/window/controller.h"

#include <QCoreApplication>

namespace fluxscope {

Exporter::Exporter(Controller& controller) : m_controller(controller)
{
    m_renderer.setProgram(QCoreApplication::applicationFilePath());
    connect(&m_job, &BackgroundJob::progressed, this,
            [this](double fraction) { emit progressed("Saving " + m_name, fraction); });
    connect(&m_job, &BackgroundJob::failed, this, &Exporter::failed);
    connect(&m_job, &BackgroundJob::finished, this, [this] { emit progressed({}, 0); });
    connect(&m_renderer, &QProcess::readyReadStandardOutput, this, [this] {
        emit progressed("Saving " + m_name,
                        m_renderer.readAllStandardOutput().trimmed().split('\n').back().toDouble());
    });
    connect(&m_renderer, &QProcess::stateChanged, this, [this](QProcess::ProcessState state) {
        if (state == QProcess::NotRunning) {
            QMetaObject::invokeMethod(this, &Exporter::endRendering, Qt::QueuedConnection);
        }
    });
}

Exporter::~Exporter()
{
    m_renderer.disconnect(this);
    cancel();
}

bool Exporter::isBusy() const
{
    return m_job.isBusy() || m_staging || m_awaitsState;
}

void Exporter::cancel()
{
    m_awaitsState = false;
    m_job.cancel();
    m_renderer.kill();
    m_renderer.waitForFinished();
    m_staging.reset();
    emit progressed({}, 0);
}

bool Exporter::begin(const std::filesystem::path& path)
{
    if (isBusy() || !m_controller.snapshot()) {
        emit failed(isBusy() ? "Wait until " + m_name + " has been saved, or cancel that."
                             : "There is nothing to save yet.");
        return false;
    }
    m_name = qt(path.filename().string());
    m_note.clear();
    emit progressed("Saving " + m_name, 0);
    return true;
}

QString Exporter::rerunNote() const
{
    return m_controller.snapshot()->marks.empty() ? ""
                                                  : " It shows the present schemes from the start, "
                                                    "without the changes marked in the plots.";
}

void Exporter::inBackground(const std::function<void(const Job&)>& work)
{
    m_job.start([this, work](const Job& job, const BackgroundJob::Deliver& deliver) {
        work(job);
        deliver([this] { emit finished("Saved " + m_name + "." + m_note); });
    });
}

void Exporter::savePicture(const QImage& asShown, const std::filesystem::path& path)
{
    if (begin(path)) {
        inBackground([=, snapshot = m_controller.snapshot()](const Job&) {
            fluxscope::savePicture(asShown, *snapshot->setup, snapshot->time, path);
        });
    }
}

void Exporter::saveState(const std::filesystem::path& path)
{
    if (!begin(path)) {
        return;
    }
    m_awaitsState = true;
    m_controller.fetchState(this, [this, path](const std::shared_ptr<const State>& state) {
        if (std::exchange(m_awaitsState, false)) {
            inBackground([=](const Job&) {
                writeFile(path, [&](std::ostream& stream) { writeNpy(stream, *state); });
            });
        }
    });
}

void Exporter::saveRun(const std::filesystem::path& folder, int intervals)
{
    if (!begin(folder)) {
        return;
    }
    Case setup = m_controller.setup();
    const Discretisation panel = setup.panel(m_controller.selectedPanel());
    setup.grid = panel.grid;
    setup.scheme = panel.scheme;
    m_note = rerunNote();
    inBackground([=](const Job& job) {
        OutputFolder output(folder, setup,
                            setup.endTime > 0 ? std::optional(setup.endTime / intervals)
                                              : std::nullopt);
        BatchRun(setup, panel, BatchRun::Way::Step, job.silent()).run(job, &output);
    });
}

void Exporter::render(const Rendering& rendering, const std::filesystem::path& path)
{
    if (!begin(path)) {
        return;
    }
    const Snapshot& snapshot = *m_controller.snapshot();
    try {
        m_staging = std::make_unique<Staging>(path);
        m_caseFile = std::make_unique<QTemporaryFile>();
        m_caseFile->open();
        writeFile(m_caseFile->fileName().toStdString(),
                  [&](std::ostream& stream) { stream << writeCase(*snapshot.setup); });
    } catch (const FileError& error) {
        cancel();
        emit failed(error.what());
        return;
    }
    m_note = rerunNote();
    const double time =
        rendering.frames > 0 ? std::max(snapshot.time, snapshot.setup->endTime) : snapshot.time;
    QStringList arguments{
        m_caseFile->fileName(), "--progress", "--time=" + QString::number(time, 'g', 17),
        QString("--size=%1x%2").arg(rendering.size.width()).arg(rendering.size.height()),
        (rendering.frames > 0 ? "--movie=" : "--screenshot=") + qt(m_staging->path().string())};
    if (rendering.frames > 0) {
        arguments << QString("--frames=%1").arg(rendering.frames);
    }
    if (rendering.fieldsOnly) {
        arguments << "--fields-only";
    }
    m_renderer.setArguments(arguments);
    m_renderer.start();
}

void Exporter::endRendering()
{
    if (!m_staging || m_renderer.state() != QProcess::NotRunning) {
        return; // it was cancelled
    }
    const std::unique_ptr<Staging> staging = std::move(m_staging);
    emit progressed({}, 0);
    const QString said = m_renderer.isOpen() ? m_renderer.readAllStandardError().trimmed()
                                             : m_renderer.errorString();
    // A blow-up is worth a picture too.
    const bool drawn = m_renderer.isOpen() && m_renderer.exitStatus() == QProcess::NormalExit &&
                       (m_renderer.exitCode() == 0 || m_renderer.exitCode() == 3);
    try {
        if (!drawn) {
            throw FileError(("Could not save " + m_name + ". " + said).toStdString());
        }
        staging->commit();
        emit finished(said.contains("ffmpeg") ? said.section("Note: ", -1) + m_note
                                              : "Saved " + m_name + "." + m_note);
    } catch (const FileError& error) {
        emit failed(error.what());
    }
}

} // namespace fluxscope
