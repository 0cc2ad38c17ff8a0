using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Engine.Core.Data;

/// <summary>
/// A set of small integers, one bit each. It remembers which blocks of bits were ever set, so that a large set with
/// few members is quick to clear, walk and compare. Threads may add at once if each keeps to blocks of its own.
/// </summary>
internal sealed class BitSet
{
    public const int BlockSize = 1 << BlockBits;

    private const int BlockBits = 12;
    private const int WordBits = 6;
    private const int WordsPerBlock = BlockSize >> WordBits;

    private static readonly ulong[] _emptyBlock = new ulong[WordsPerBlock];

    private ulong[] _words = [];
    private bool[] _isBlockUsed = [];

    /// <summary>False only if it is surely empty.</summary>
    public bool MayHaveMembers => _isBlockUsed.AsSpan().Contains(true);

    /// <summary>Makes room for the numbers below <paramref name="count"/>.</summary>
    public void Grow(int count)
    {
        Arrays.Grow(ref _isBlockUsed, (count >> BlockBits) + 1);
        if (_words.Length < _isBlockUsed.Length * WordsPerBlock)
        {
            Array.Resize(ref _words, _isBlockUsed.Length * WordsPerBlock);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int id) => id >> WordBits < _words.Length && (_words[id >> WordBits] & (1UL << id)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int id)
    {
        if (id >> WordBits >= _words.Length)
        {
            Grow(id + 1);
        }

        _words[id >> WordBits] |= 1UL << id;
        _isBlockUsed[id >> BlockBits] = true;
    }

    /// <summary>There must be room for them all.</summary>
    public void AddAll(ReadOnlySpan<int> ids)
    {
        var words = _words;
        var isBlockUsed = _isBlockUsed;
        foreach (var id in ids)
        {
            words[id >> WordBits] |= 1UL << id;
            isBlockUsed[id >> BlockBits] = true;
        }
    }

    /// <summary>Adds the members of one run of 64, which starts at a multiple of 64. There must be room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddWord(int first, ulong members)
    {
        if (members != 0)
        {
            _words[first >> WordBits] |= members;
            _isBlockUsed[first >> BlockBits] = true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int id)
    {
        if (id >> WordBits < _words.Length)
        {
            _words[id >> WordBits] &= ~(1UL << id);
        }
    }

    public void Clear()
    {
        for (var block = NextUsedBlock(0); block >= 0; block = NextUsedBlock(block + 1))
        {
            Words(block).Clear();
            _isBlockUsed[block] = false;
        }
    }

    public void UnionWith(BitSet other)
    {
        for (var block = other.NextUsedBlock(0); block >= 0; block = other.NextUsedBlock(block + 1))
        {
            Grow(block << BlockBits);
            var own = Words(block);
            var added = other.Words(block);
            for (var word = 0; word < own.Length; word++)
            {
                own[word] |= added[word];
            }

            _isBlockUsed[block] = true;
        }
    }

    public int CountMembers()
    {
        var count = 0;
        for (var block = NextUsedBlock(0); block >= 0; block = NextUsedBlock(block + 1))
        {
            foreach (var word in Words(block))
            {
                count += BitOperations.PopCount(word);
            }
        }

        return count;
    }

    /// <summary>Its members, lowest first. The loop may remove the member that it is at.</summary>
    public Enumerator GetEnumerator() => new(this, this, invertsOther: false);

    /// <summary>The members that <paramref name="other"/> has too.</summary>
    public Enumerator Intersect(BitSet other) => new(this, other, invertsOther: false);

    /// <summary>The members that <paramref name="other"/> lacks.</summary>
    public Enumerator Except(BitSet other) => new(this, other, invertsOther: true);

    private Span<ulong> Words(int block) => _words.AsSpan(block * WordsPerBlock, WordsPerBlock);

    private bool IsUsed(int block) => block < _isBlockUsed.Length && _isBlockUsed[block];

    /// <summary>-1 if there is none from <paramref name="first"/> on.</summary>
    private int NextUsedBlock(int first)
    {
        var skipped = _isBlockUsed.AsSpan(first).IndexOf(true);
        return skipped < 0 ? -1 : first + skipped;
    }

    internal struct Enumerator(BitSet own, BitSet other, bool invertsOther)
    {
        private readonly ulong _inversion = invertsOther ? ulong.MaxValue : 0;
        private int _block = -1;
        private int _firstOfWord;
        private ulong _wordsLeft;
        private ulong _bitsLeft;

        public int Current { get; private set; }

        public readonly Enumerator GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            if (_bitsLeft == 0 && !MoveToNextWord())
            {
                return false;
            }

            Current = _firstOfWord + BitOperations.TrailingZeroCount(_bitsLeft);
            _bitsLeft &= _bitsLeft - 1;
            return true;
        }

        private bool MoveToNextWord()
        {
            while (_wordsLeft == 0)
            {
                _block = own.NextUsedBlock(_block + 1);
                if (_block < 0)
                {
                    return false;
                }

                _wordsLeft = FindWordsWithMembers();
            }

            var word = BitOperations.TrailingZeroCount(_wordsLeft);
            _wordsLeft &= _wordsLeft - 1;
            _firstOfWord = (_block << BlockBits) + (word << WordBits);
            _bitsLeft = own.Words(_block)[word] & (OtherWords()[word] ^ _inversion);
            return true;
        }

        private readonly ReadOnlySpan<ulong> OtherWords() => other.IsUsed(_block) ? other.Words(_block) : _emptyBlock;

        /// <summary>A bit for each word of the block.</summary>
        private readonly ulong FindWordsWithMembers()
        {
            ReadOnlySpan<ulong> ownWords = own.Words(_block);
            var otherWords = OtherWords();
            var inversion = Vector128.Create(_inversion);
            var empty = 0UL;
            for (var word = 0; word < WordsPerBlock; word += Vector128<ulong>.Count)
            {
                var members = Vector128.Create(ownWords[word..]) & (Vector128.Create(otherWords[word..]) ^ inversion);
                empty |= (ulong)Vector128.IsZero(members).ExtractMostSignificantBits() << word;
            }

            return ~empty;
        }
    }
}
