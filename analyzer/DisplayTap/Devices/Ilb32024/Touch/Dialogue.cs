using DisplayTap.Decoding;
using DisplayTap.Findings;
using DisplayTap.Spec;

namespace DisplayTap.Devices.Ilb32024;

/// <summary>
/// Whose turn it is on the line (10-1, 10-5-3, 10-5-4). Where a capture holds the real panel's answers, the model follows them, since
/// that panel had touches and a past that the model never saw.
/// </summary>
internal sealed class Dialogue(TouchPanel panel, ReplyLedger ledger)
{
    // Nobody touches four corners sooner than this.
    private static readonly TimeSpan ShortestCalibration = TimeSpan.FromSeconds(1);

    private Request? last;
    private Turn turn;
    private long hastyOffset;
    private TimeSpan? quietFrom;
    private bool hearsPanel;

    private enum Turn
    {
        Host,

        /// <summary>The last request's answer has not been seen.</summary>
        Panel,

        /// <summary>The host has gone on, which is a fault only if the capture turns out to hold the answer.</summary>
        PanelOvertaken,

        /// <summary>PT has been seen, and the calibration's result has not.</summary>
        Pen,
    }

    /// <summary><see cref="Admit"/> has nothing to check.</summary>
    public bool AdmitsAnything => turn != Turn.Panel && quietFrom is null && panel.Mode != TouchMode.Calibrating;

    /// <summary>Checks that the host was free to send a command. False if the display does not take it.</summary>
    public bool Admit(Record record)
    {
        CheckAnswerWasAwaited(record);
        if (record.Time - quietFrom is { } gap && gap < TouchPanel.EndingTime)
        {
            var message = $"this comes only {Math.Max(0, (int)gap.TotalMilliseconds)} ms after NQ, which takes 500 ms";
            record.Add(new(IlbRules.TooSoon, record.Offset, "10-5-4", message) { Effect = "it is assumed to wait in the buffer" });
        }
        quietFrom = null;
        return panel.Mode != TouchMode.Calibrating || HasCalibrationEnded(record);
    }

    /// <summary>The host has sent a touch command, which the model is about to answer.</summary>
    public void Ask(Record record, Command command)
    {
        last = new(command, record.Offset, record.EndTime);
        turn = Turn.Panel;
        quietFrom = command == TouchCommands.End && !record.Refused ? record.EndTime : null;
    }

    /// <summary>Takes a captured reply, once the ledger has paired it.</summary>
    public void Hear(Record reply)
    {
        if (reply.Refused)
            return;
        hearsPanel = true;
        var faults = (PanelFaults)reply["faults"];
        if (faults != PanelFaults.None)
            reply.Report(IlbRules.PanelFault, reply.Field("faults").Index, $"the panel reports that {Replies.Describe(faults)}");
        if (last is not { } request || reply.Request != request.Offset)
            return;

        var answered = turn;
        turn = Turn.Host;
        if (answered == Turn.PanelOvertaken)
        {
            var message = $"the host sent its next command, at offset {hastyOffset:X4}h, before this reply";
            reply.Add(new(IlbRules.DidNotWait, reply.Offset, "10-1", message));
        }
        if (answered == Turn.Pen)
            HearCalibrationResult(reply);
        else
            HearAnswer(request, reply, faults);
        if (faults != PanelFaults.None)
            panel.Eeprom.Faults = faults & (PanelFaults.Empty | PanelFaults.Damaged);
    }

    private void HearCalibrationResult(Record reply)
    {
        if (panel.Mode != TouchMode.Calibrating)
            return;
        if (reply.Command == Replies.Ok)
            panel.FinishCalibration();
        panel.Mode = TouchMode.Off;
    }

    private void HearAnswer(Request request, Record reply, PanelFaults faults)
    {
        if (request.Command == TouchCommands.End)
        {
            quietFrom = quietFrom is null ? null : reply.EndTime;
        }
        else if (reply.Command == Replies.Ready)
        {
            (panel.Mode, turn) = (TouchMode.Calibrating, Turn.Pen);
            ledger.Expect(new(request.Command, request.Offset, Replies.Ok, [.. "OK\r"u8], Exact: false));
        }
        else if (request.Command == TouchCommands.Calibrate)
        {
            panel.Mode = panel.Mode == TouchMode.Calibrating ? TouchMode.Off : panel.Mode;
        }
        else if (reply.Command == Replies.Ok || faults != PanelFaults.None)
        {
            var mode = request.Command == TouchCommands.StartRaw ? TouchMode.Raw : TouchMode.Corrected;
            panel.Mode = TouchPanel.Starts(mode, faults) ? mode : TouchMode.Off;
            panel.Eeprom.Faults = PanelFaults.None;
        }
    }

    private void CheckAnswerWasAwaited(Record record)
    {
        if (turn != Turn.Panel || last is not { } request)
            return;
        if (!hearsPanel && (record.Time is null || record.Time != request.Time))
        {
            (turn, hastyOffset) = (Turn.PanelOvertaken, record.Offset);
            return;
        }
        turn = Turn.Host;
        var message = $"{request.Command.Mnemonic} at offset {request.Offset:X4}h has not been answered yet";
        record.Add(new(IlbRules.DidNotWait, record.Offset, "10-1", hearsPanel ? message : $"{message}, since both were sent at once")
        {
            Severity = hearsPanel ? Severity.Error : Severity.Warning,
            Effect = "the command is assumed to be carried out all the same",
        });
    }

    private bool HasCalibrationEnded(Record record)
    {
        if (hearsPanel || panel.WasTouched || record.Time - last?.Time < ShortestCalibration)
        {
            record.Refused = true;
            record.Add(new(Rules.NotAllowed, record.Offset, "10-5-3", "the calibration is still waiting for its four touches")
            {
                Effect = "the display carries out no command until then, and is assumed to drop this one",
                Fix = "wait for the OK that follows the fourth touch",
            });
            return false;
        }
        record.Add(new(Rules.Assumed, record.Offset, "10-5-3",
            "the input holds neither touches nor replies to show that the calibration ended")
        {
            Effect = "the host is taken to have waited for that",
        });
        panel.FinishCalibration();
        return true;
    }

    private readonly record struct Request(Command Command, long Offset, TimeSpan? Time);
}
