{-# LANGUAGE NoImplicitPrelude #-}
module System.IO
  ( IO, fixIO, FilePath, Handle, stdin, stdout, stderr, withFile, openFile, IOMode(..), hClose,
    readFile, readFile', writeFile, appendFile, hFileSize, hSetFileSize, hIsEOF, isEOF,
    BufferMode(..), hSetBuffering, hGetBuffering, hFlush, hGetPosn, hSetPosn, HandlePosn, hSeek,
    SeekMode(..), hTell, hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable,
    hIsTerminalDevice, hSetEcho, hGetEcho, hShow, hWaitForInput, hReady, hGetChar, hGetLine,
    hLookAhead, hGetContents, hGetContents', hPutChar, hPutStr, hPutStrLn, hPrint, interact,
    putChar, putStr, putStrLn, print, getChar, getLine, getContents, getContents', readIO, readLn,
    withBinaryFile, openBinaryFile, hSetBinaryMode, hPutBuf, hGetBuf, hGetBufSome,
    hPutBufNonBlocking, hGetBufNonBlocking, openTempFile, openBinaryTempFile,
    openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions, hSetEncoding,
    hGetEncoding, TextEncoding, latin1, utf8, utf8_bom, utf16, utf16le, utf16be, utf32, utf32le,
    utf32be, localeEncoding, char8, mkTextEncoding, hSetNewlineMode, Newline(..), nativeNewline,
    NewlineMode(..), noNewlineTranslation, universalNewlineMode, nativeNewlineMode
  ) where

import Data.Ix (Ix)
import Offside.Handle (Handle)
import Offside.Prelude (Bool, Char, Enum, Eq, FilePath, IO, Int, Integer, Maybe, Ord, Read, Show,
  String, appendFile, getChar, getContents, getLine, interact, print, putChar, putStr, putStrLn,
  readFile, readIO, readLn, writeFile)
import Offside.Ptr (Ptr)

fixIO :: (a -> IO a) -> IO a

stdin, stdout, stderr :: Handle

withFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
openFile :: FilePath -> IOMode -> IO Handle

data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode
  deriving (Eq, Ord, Show, Read, Enum, Ix)

hClose :: Handle -> IO ()

readFile' :: FilePath -> IO String

hFileSize :: Handle -> IO Integer
hSetFileSize :: Handle -> Integer -> IO ()

hIsEOF :: Handle -> IO Bool
isEOF :: IO Bool

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int)
instance Eq BufferMode
instance Ord BufferMode
instance Show BufferMode
instance Read BufferMode

hSetBuffering :: Handle -> BufferMode -> IO ()
hGetBuffering :: Handle -> IO BufferMode
hFlush :: Handle -> IO ()

hGetPosn :: Handle -> IO HandlePosn
hSetPosn :: HandlePosn -> IO ()

data HandlePosn
instance Eq HandlePosn
instance Show HandlePosn

hSeek :: Handle -> SeekMode -> Integer -> IO ()

data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd deriving (Eq, Ord, Show, Read, Enum, Ix)

hTell :: Handle -> IO Integer

hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable :: Handle -> IO Bool

hIsTerminalDevice :: Handle -> IO Bool
hSetEcho :: Handle -> Bool -> IO ()
hGetEcho :: Handle -> IO Bool

hShow :: Handle -> IO String

hWaitForInput :: Handle -> Int -> IO Bool
hReady :: Handle -> IO Bool
hGetChar :: Handle -> IO Char
hGetLine :: Handle -> IO String
hLookAhead :: Handle -> IO Char
hGetContents, hGetContents' :: Handle -> IO String

hPutChar :: Handle -> Char -> IO ()
hPutStr, hPutStrLn :: Handle -> String -> IO ()
hPrint :: Show a => Handle -> a -> IO ()

getContents' :: IO String

withBinaryFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
openBinaryFile :: FilePath -> IOMode -> IO Handle
hSetBinaryMode :: Handle -> Bool -> IO ()
hPutBuf :: Handle -> Ptr a -> Int -> IO ()
hGetBuf, hGetBufSome, hPutBufNonBlocking :: Handle -> Ptr a -> Int -> IO Int
hGetBufNonBlocking :: Handle -> Ptr a -> Int -> IO Int

openTempFile, openBinaryTempFile :: FilePath -> String -> IO (FilePath, Handle)
openTempFileWithDefaultPermissions :: FilePath -> String -> IO (FilePath, Handle)
openBinaryTempFileWithDefaultPermissions :: FilePath -> String -> IO (FilePath, Handle)

hSetEncoding :: Handle -> TextEncoding -> IO ()
hGetEncoding :: Handle -> IO (Maybe TextEncoding)

data TextEncoding
instance Show TextEncoding

latin1, utf8, utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be :: TextEncoding
localeEncoding, char8 :: TextEncoding
mkTextEncoding :: String -> IO TextEncoding

hSetNewlineMode :: Handle -> NewlineMode -> IO ()

data Newline = LF | CRLF deriving (Eq, Ord, Show, Read)

nativeNewline :: Newline

data NewlineMode = NewlineMode {inputNL :: Newline, outputNL :: Newline}
instance Eq NewlineMode
instance Ord NewlineMode
instance Show NewlineMode
instance Read NewlineMode

noNewlineTranslation, universalNewlineMode, nativeNewlineMode :: NewlineMode
