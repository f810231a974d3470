using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Tries a condition on a batch, a column at a time. Each step narrows a mask of the rows that are still in question,
/// so that a field is judged only where PowerShell's -and and -or would come to it.
/// </summary>
internal abstract class RowFilter
{
    /// <param name="test">The test.</param>
    /// <param name="batch">The batch that it serves. It has the rows and the columns, and takes the faults.</param>
    public static RowFilter For(Test test, RowBatch batch) =>
        test switch
        {
            Test.Both both => new BothFilter(For(both.Left, batch), For(both.Right, batch)),
            Test.Either either => new NotFilter(new BothFilter(Not(either.Left, batch), Not(either.Right, batch))),
            Test.Not not => Not(not.Inner, batch),
            Test.IsMissing missing => new MissingFilter(batch, missing.Operand),
            Test.Matches matches => new TextFilter(batch, matches),
            Test.MatchesColumns matches => new TextColumnsFilter(batch, matches),
            _ => new NumberFilter(batch, test),
        };

    /// <summary>Clears the mask for each of the first rows that fails.</summary>
    public abstract void Narrow(bool[] mask, int count);

    private static NotFilter Not(Test test, RowBatch batch) => new(For(test, batch));

    private sealed class BothFilter(RowFilter left, RowFilter right) : RowFilter
    {
        public override void Narrow(bool[] mask, int count)
        {
            left.Narrow(mask, count);
            right.Narrow(mask, count);
        }
    }

    private sealed class NotFilter(RowFilter inner) : RowFilter
    {
        private bool[] _passed = [];

        [MethodImpl(Hot.Loop)]
        public override void Narrow(bool[] mask, int count)
        {
            Buffers.Reserve(ref _passed, count);
            Array.Copy(mask, _passed, count);
            inner.Narrow(_passed, count);
            for (int row = 0; row < count; row++)
            {
                mask[row] &= !_passed[row];
            }
        }
    }

    private sealed class MissingFilter(RowBatch batch, int operand) : RowFilter
    {
        private double[] _numbers = [];

        [MethodImpl(Hot.Loop)]
        public override void Narrow(bool[] mask, int count)
        {
            var column = batch.Reader.Tested[operand];
            Buffers.Reserve(ref _numbers, count);
            column.Skim(batch.Rows, _numbers);
            for (int row = 0; row < count; row++)
            {
                mask[row] =
                    mask[row]
                    && double.IsNaN(_numbers[row])
                    && column.Notation.IsMissing(batch.Rows.TextOf(row, column.Index));
            }
        }
    }

    /// <summary>Each different text is judged only once.</summary>
    private sealed class TextFilter(RowBatch batch, Test.Matches test) : RowFilter
    {
        private readonly CodedColumn _texts = new();

        [MethodImpl(Hot.Loop)]
        public override void Narrow(bool[] mask, int count)
        {
            _texts.Fill(batch.Rows, batch.Reader.Tested[test.Operand].Index);
            Func<string, int> judge = Judge;
            for (int row = 0; row < count; row++)
            {
                mask[row] = mask[row] && _texts.NumberIn(row, judge) == 1;
            }
        }

        private int Judge(string field)
        {
            string text = field.Trim();
            bool isMissing = text.Length == 0 || batch.Reader.Tested[test.Operand].Notation.IsUsersMissing(text);
            return !isMissing && test.Accepts(text) ? 1 : 0;
        }
    }

    private sealed class TextColumnsFilter(RowBatch batch, Test.MatchesColumns test) : RowFilter
    {
        [MethodImpl(Hot.Loop)]
        public override void Narrow(bool[] mask, int count)
        {
            var tested = batch.Reader.Tested;
            for (int row = 0; row < count; row++)
            {
                if (mask[row])
                {
                    string text = batch.Rows.TextOf(row, tested[test.Operand].Index).Trim();
                    string other = batch.Rows.TextOf(row, tested[test.Other].Index).Trim();
                    mask[row] = text.Length > 0 && other.Length > 0 && test.Accepts(text, other);
                }
            }
        }
    }

    private sealed class NumberFilter(RowBatch batch, Test test) : RowFilter
    {
        private double[] _numbers = [];
        private double[] _others = [];

        [MethodImpl(Hot.Loop)]
        public override void Narrow(bool[] mask, int count)
        {
            switch (test)
            {
                case Test.Compares(var operand, var how, var value):
                    Read(operand, ref _numbers, mask, count);
                    for (int row = 0; row < count; row++)
                    {
                        mask[row] &= Holds(_numbers[row], how, value);
                    }

                    break;
                case Test.ComparesColumns(var operand, var how, var other):
                    Read(operand, ref _numbers, mask, count);
                    Read(other, ref _others, mask, count);
                    for (int row = 0; row < count; row++)
                    {
                        mask[row] &= Holds(_numbers[row], how, _others[row]);
                    }

                    break;
                case Test.IsAmong(var operand, var values, var isWanted):
                    Read(operand, ref _numbers, mask, count);
                    for (int row = 0; row < count; row++)
                    {
                        mask[row] &=
                            !double.IsNaN(_numbers[row]) && Array.BinarySearch(values, _numbers[row]) >= 0 == isWanted;
                    }

                    break;
            }
        }

        /// <summary>NaN, which stands for a missing number, fails them all.</summary>
        [MethodImpl(Hot.Inline)]
        private static bool Holds(double number, Comparing how, double other) =>
            how switch
            {
                Comparing.Equal => number == other,
                Comparing.NotEqual => number < other || number > other,
                Comparing.Less => number < other,
                Comparing.LessOrEqual => number <= other,
                Comparing.Greater => number > other,
                _ => number >= other,
            };

        /// <summary>A field that cannot be read is reported, and then counts as missing.</summary>
        [MethodImpl(Hot.Loop)]
        private void Read(int operand, ref double[] numbers, bool[] mask, int count)
        {
            var column = batch.Reader.Tested[operand];
            Buffers.Reserve(ref numbers, count);
            column.Skim(batch.Rows, numbers);
            for (int row = 0; row < count; row++)
            {
                if (double.IsNaN(numbers[row]) && mask[row])
                {
                    // A latitude of 999 is still a number to test, which is a way to leave such rows out.
                    var reading = column.Read(batch.Rows, row);
                    bool isNumber = !reading.IsFaulty || reading.Flaw == Flaw.OutOfRange;
                    numbers[row] = isNumber ? reading.Value : batch.BadValue(row, column, reading.Flaw);
                }
            }
        }
    }
}
